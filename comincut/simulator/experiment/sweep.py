"""Which simulations an experiment is made of. Importing this module does not load Numba."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from comincut.errors import InputError
from comincut.graphs.families import WITH_DEGREE, Recipe
from comincut.simulator.cache import Cache, Policy
from comincut.simulator.result import Algorithm
from comincut.simulator.rows import Row, rows_of
from comincut.simulator.simulation import simulate

_STOER_WAGNER_SHARE = 512  # n * m over the largest graph's m: keeps it the smaller job


@dataclass(frozen=True)
class Trial:
    """One algorithm on one generated graph, in all of `caches` at once."""

    recipe: Recipe
    algorithm: Algorithm
    caches: tuple[Cache, ...]
    trees: int | None
    seed: int
    workdir: Path | None = None
    processors: int = 1

    def __str__(self) -> str:
        return f"{self.algorithm} on {self.recipe}"

    def yields(self, row: Row) -> bool:
        """Whether `row` is one of those that this trial measures."""
        mine = (str(self.recipe), self.algorithm, self.seed, self.processors)
        return (
            row.graph,
            row.algorithm,
            row.seed,
            row.processors,
        ) == mine and row.cache in self.caches

    def run(self) -> list[Row]:
        """A graph that falls apart would need no search, so its largest component stands in."""
        from comincut.graphs.generators import generate
        from comincut.graphs.graph import Graph
        from comincut.graphs.subgraphs import largest_component, renumbered_within
        from comincut.storage.workspace import Workspace

        with Workspace(self.workdir) as work:
            recipe = self.recipe
            whole = generate(recipe.family, recipe.n, work, degree=recipe.degree, seed=self.seed)
            edges, vertices = renumbered_within(whole.edges, largest_component(whole, work), work)
            simulation = simulate(
                Graph(len(vertices), edges),
                self.caches,
                algorithm=self.algorithm,
                trees=self.trees,
                seed=self.seed,
                workdir=self.workdir,
                processors=self.processors,
            )
        return rows_of(str(self.recipe), simulation, str(simulation.value))


@dataclass(frozen=True)
class Sweep:
    """Every family at every size and the first degree, in every cache.

    The controls run on the first family only. So do further degrees, with n scaled to keep m.
    """

    families: tuple[str, ...]
    sizes: tuple[int, ...]
    M: tuple[int, ...]
    B: tuple[int, ...]
    degrees: tuple[int, ...] = (4, 32)  # in the families that take one
    policy: Policy = "opt"
    seed: int = 0
    workdir: Path | None = None

    @property
    def caches(self) -> tuple[Cache, ...]:
        return tuple(sorted({Cache(M, B, self.policy) for M in self.M for B in self.B}))

    def at_first_degree(self, rows: list[Row]) -> list[Row]:
        """The rows to fit slopes to. A denser graph's vertices start out fitting in the cache."""
        trials = replace(self, degrees=self.degrees[:1]).trials()
        return [row for row in rows if any(trial.yields(row) for trial in trials)]

    def trials(self) -> list[Trial]:
        """The trials, in the order of the report. Raises `InputError` if one is impossible."""
        if not (self.families and self.sizes and self.degrees and self.caches):
            raise InputError("a sweep needs at least one family, size, degree, M and B")
        families, sizes = dict.fromkeys(self.families), sorted(set(self.sizes))
        recipes = [
            Recipe(family, n, self.degrees[0] if family in WITH_DEGREE else None)
            for family in families
            for n in sizes
        ]
        controlled = recipes[: len(sizes)]
        plan: dict[Algorithm, list[Recipe]] = {
            "comincut": list(dict.fromkeys(recipes + _at_degrees(controlled, self.degrees))),
            "sequential": controlled,
            "stoer-wagner": _small_enough(controlled),
        }
        return [
            Trial(
                recipe, algorithm, self.caches, _trees(recipe, algorithm), self.seed, self.workdir
            )
            for algorithm, own in plan.items()
            for recipe in own
        ]


def edges_of(recipe: Recipe) -> int:
    """About how many edges a graph will have."""
    return recipe.n * recipe.mean_degree // 2


def _trees(recipe: Recipe, algorithm: Algorithm) -> int | None:
    """ceil(log2 n), as in the paper: an early certificate would flatter the theorem."""
    return None if algorithm == "stoer-wagner" else (recipe.n - 1).bit_length()


def _at_degrees(recipes: list[Recipe], degrees: tuple[int, ...]) -> list[Recipe]:
    """Graphs of as many edges at each degree, where there are any."""
    found = []
    for degree, recipe in product(degrees, recipes):
        with suppress(InputError):
            found.append(replace(recipe, n=2 * edges_of(recipe) // degree, degree=degree))
    return found


def _small_enough(recipes: list[Recipe]) -> list[Recipe]:
    """Those that an algorithm of O(n m) steps can manage, and two smaller ones of the family."""
    smaller = []
    for divisor in (4, 2):
        with suppress(InputError):
            smaller.append(replace(recipes[0], n=recipes[0].n // divisor))
    limit = _STOER_WAGNER_SHARE * edges_of(recipes[-1])
    return [recipe for recipe in smaller + recipes if recipe.n * edges_of(recipe) <= limit]


DEFAULT = Sweep(
    families=("regular", "torus", "planted"),
    sizes=(2048, 4096, 8192, 32768),
    M=(8 << 10, 64 << 10, 512 << 10),
    B=(16, 64, 256),
)
QUICK = replace(DEFAULT, families=("regular",), sizes=DEFAULT.sizes[:3], M=DEFAULT.M[::2])
