"""The families of generated graphs, and which parameters make sense. Does not load Numba."""

import math
import re
from dataclasses import dataclass

from comincut.errors import InputError

FAMILIES = (
    *("torus", "hypercube", "regular", "random", "planted", "powerlaw", "cycle", "complete"),
    *("noi", "pr", "weighted-cycles", "bicycle-wheel", "double-cycle"),
)
WITH_DEGREE = ("regular", "random", "planted", "powerlaw", "weighted-cycles")
DEFAULT_DEGREE = 8

_WEIGHTED = ("noi", "pr", "weighted-cycles")
_OF_FIXED_WEIGHTS = ("bicycle-wheel", "double-cycle")
_FEWEST_VERTICES = {"torus": 9, "regular": 3, "planted": 6, "cycle": 3, "noi": 3, "pr": 6}
_FEWEST_VERTICES |= {"weighted-cycles": 3, "bicycle-wheel": 6, "double-cycle": 6}
_MOST_VERTICES = 2**31 - 1


@dataclass(frozen=True)
class Recipe:
    """All that decides a generated graph but its seed. Raises `InputError` if there is none.

    >>> str(Recipe("planted", 100, degree=6, weights=(1, 9)))
    'planted n=100 degree=6 weights=1-9'
    """

    family: str
    n: int
    degree: int | None = None
    cut: int | None = None
    weights: tuple[int, int] | None = None
    clusters: int | None = None

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise InputError(f"family {self.family!r} is not one of {', '.join(FAMILIES)}")
        for find_fault in (self._size_fault, self._degree_fault, self._weight_fault):
            if fault := find_fault():
                raise InputError(f"cannot generate {self}: {fault}")

    def __str__(self) -> str:
        weights = self.weights and "{}-{}".format(*self.weights)
        given = {"n": self.n, "degree": self.degree, "cut": self.cut, "weights": weights}
        given["clusters"] = self.clusters
        settings = (f"{name}={value}" for name, value in given.items() if value is not None)
        return " ".join((self.family, *settings))

    @property
    def halves(self) -> tuple[int, int]:
        """The sizes of a planted graph's two sides."""
        return self.n // 2, self.n - self.n // 2

    @property
    def torus_rows(self) -> int:
        """The shorter side of the squarest grid of n vertices."""
        return next(rows for rows in range(math.isqrt(self.n), 0, -1) if self.n % rows == 0)

    @property
    def mean_degree(self) -> int:
        """The degree asked for, or else the family's own."""
        if self.family not in WITH_DEGREE:
            dimension = self.n.bit_length() - 1
            own = {"torus": 4, "hypercube": dimension, "cycle": 2, "complete": self.n - 1}
            own |= {"noi": (self.n - 1) // 2, "pr": max(1, self.n // 10)}
            own |= {"bicycle-wheel": 4, "double-cycle": 4}
            return own[self.family]
        return DEFAULT_DEGREE if self.degree is None else self.degree

    @property
    def edge_count(self) -> int:
        """Before repeated pairs are merged, and without a planted cut."""
        if self.family == "bicycle-wheel":
            return 2 * self.n - 3
        return self.n * self.mean_degree // 2

    @property
    def weight_range(self) -> tuple[int, int]:
        return self.weights or (1, 100 if self.family in _WEIGHTED else 1)

    @property
    def emphasis(self) -> int:
        """How many times heavier than `weight_range` a family's heavy edges may be."""
        own = {"noi": self.n if (self.clusters or 1) > 1 else 300, "pr": self.n}
        own |= {"bicycle-wheel": self.n // 2 - 1, "double-cycle": 1000}
        return own.get(self.family, 1)

    @property
    def planted_cut(self) -> int:
        """The weight that joins a planted graph's halves, and 0 in other families."""
        if self.family != "planted":
            return 0
        return self.mean_degree // 2 if self.cut is None else self.cut

    def _size_fault(self) -> str | None:
        fewest = _FEWEST_VERTICES.get(self.family, 2)
        if not fewest <= self.n <= _MOST_VERTICES:
            return f"n must be between {fewest} and {_MOST_VERTICES:,}"
        if self.family == "hypercube" and self.n.bit_count() != 1:
            return f"n must be a power of two, such as {1 << self.n.bit_length() - 1}"
        if self.family == "bicycle-wheel" and self.n % 2:
            return "n must be even"
        if self.clusters is not None and self.family != "noi":
            return "only noi takes clusters"
        if self.clusters is not None and not 1 <= self.clusters <= self.n:
            return "the number of clusters must be between 1 and n"
        if self.family == "torus" and self.torus_rows < 3:
            square = math.isqrt(self.n) ** 2
            return f"n must be a product of two numbers of at least 3, such as {square}"
        return None

    def _degree_fault(self) -> str | None:
        if self.family not in WITH_DEGREE:
            given = self.degree is not None
            return f"only {', '.join(WITH_DEGREE)} take a degree" if given else None
        parts = self.halves if self.family == "planted" else (self.n,)
        of_cycles = self.family in ("regular", "planted", "weighted-cycles")
        least = 2 if of_cycles else 1
        if not least <= self.mean_degree < parts[0]:
            return f"the degree is {self.mean_degree}; choose one from {least} to {parts[0] - 1}"
        if of_cycles and self.mean_degree % 2 and any(size % 2 for size in parts):
            return f"an odd degree needs n to be a multiple of {2 * len(parts)}"
        return None

    def _weight_fault(self) -> str | None:
        if self.cut is not None and self.family != "planted":
            return "only planted takes a cut"
        if self.planted_cut < 0:
            return "the cut must not be negative"
        if self.weights is not None and self.family in _OF_FIXED_WEIGHTS:
            return "this family has weights of its own"
        if self.weights is not None and not 1 <= self.weights[0] <= self.weights[1]:
            return "weights must be LO-HI with 1 <= LO <= HI"
        return None


def parse_weights(text: str) -> tuple[int, int]:
    """Read a range of whole weights, or a single one.

    >>> parse_weights("1-100"), parse_weights("7")
    ((1, 100), (7, 7))
    """
    match = re.fullmatch(r"([0-9]{1,30})(?:-([0-9]{1,30}))?", text.strip())
    if match is None:
        raise InputError(f"weights {text!r} are not a range of whole numbers, such as 1-100")
    return int(match[1]), int(match[2] or match[1])
