"""How large the parts of an input may be. Past a limit, it is refused at once."""

from dataclasses import dataclass

import numpy as np

from comincut.graphs.graph import MAX_VERTICES
from comincut.io.origin import Origin
from comincut.runtime.records import Column

MAX_LINE_BYTES = 1 << 24
MAX_COLUMNS = 1 << 14
MAX_LABEL_BYTES = 1 << 16
MAX_UNUSED_VERTICES = 20_000_000  # they cost scratch space, but no space in the file
MAX_EXPANSION = (
    400  # edge lists shrink up to about 50 times, and a repeated row 1,000 times or more
)

_FREE_BYTES = 1 << 25  # that any input may unpack to
_FREE_SLOW_BYTES = 1 << 19
_NEAR_MISS = 1 << 16


def check_size(n: int, m: int, origin: Origin, place: int | None = None) -> None:
    """Refuse a number of vertices that is too large, in itself or for `m` edges."""
    if n > MAX_VERTICES:
        raise origin.error(f"{n:,} vertices are more than the limit of {MAX_VERTICES:,}", place)
    if n - 2 * m > MAX_UNUSED_VERTICES:
        raise origin.error(
            f"of {n:,} vertices, at least {n - 2 * m:,} have no edge, which is more than the limit "
            f"of {MAX_UNUSED_VERTICES:,}; check the declared number of vertices",
            place,
        )


def check_overrun(declared: int, found: int, what: str, origin: Origin, place: int) -> None:
    """Stop a file that is far past its declared count. A near miss is left to be counted."""
    if found > 2 * declared + _NEAR_MISS:
        problem = f"the header declares {declared:,} {what}, but the file has far more"
        raise origin.error(f"{problem}: correct the count", place)


def count_mismatch(declared: int, found: int, what: str) -> str:
    advice = "it is truncated" if found < declared else "correct the count"
    return f"the header declares {declared:,} {what}, but the file has {found:,}: {advice}"


def runs_of_size(sizes: Column, most: int) -> list[slice]:
    """Split items into runs whose sizes add up to about `most`."""
    cuts = (np.flatnonzero(np.diff(sizes.cumsum() // most)) + 1).tolist()
    return [slice(*run) for run in zip([0, *cuts], [*cuts, len(sizes)], strict=True)]


@dataclass
class Allowance:
    """How much an input may still unpack to, through all its layers together."""

    origin: Origin
    left: int = _FREE_BYTES

    @property
    def in_debt(self) -> bool:
        """Whether it has unpacked to more than what has been read of it would allow."""
        return self.left < _FREE_BYTES

    def earn(self, stored: int) -> None:
        self.left += MAX_EXPANSION * stored

    def check(self, unpacked: int) -> None:
        if unpacked > self.left:
            raise self.origin.error(
                f"the file expands to over {MAX_EXPANSION} times its size, which is the limit; "
                "if that is meant, unpack it, or save it without compression"
            )

    def check_slow(self, unpacked: int = 0) -> None:
        """Like `check`, with far less for free, for a format that takes long to parse."""
        self.check(unpacked + _FREE_BYTES - _FREE_SLOW_BYTES)

    def spend(self, unpacked: int) -> None:
        self.check(unpacked)
        self.left -= unpacked
