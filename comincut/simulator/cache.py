"""The caches that can be simulated. Importing this module does not load Numba."""

from dataclasses import dataclass
from typing import Literal, get_args

from comincut.errors import InputError

Policy = Literal["opt", "lru"]

WORD = 8  # bytes
_LARGEST = 1 << 60


@dataclass(frozen=True, order=True)
class Cache:
    """A fully associative cache of `M` bytes, in blocks of `B` bytes.

    `opt` evicts the block whose next use is furthest away, `lru` the one least recently used.

    >>> Cache(32768, 512).lines, Cache(32768, 512).is_tall, Cache(32768, 1024).is_tall
    (64, True, False)
    """

    M: int
    B: int
    policy: Policy = "opt"

    def __post_init__(self) -> None:
        if self.policy not in get_args(Policy):
            raise InputError(f"policy {self.policy!r} is not one of {', '.join(get_args(Policy))}")
        for name, size in (("M", self.M), ("B", self.B)):
            if not isinstance(size, int) or not WORD <= size <= _LARGEST:
                raise InputError(
                    f"{name} is {size!r}; give a whole number of bytes, {WORD} to 2^60"
                )
        if self.B & (self.B - 1):
            raise InputError(f"B is {self.B} bytes; it must be a power of two")
        if self.M < self.B:
            raise InputError(f"a cache of {self.M} bytes cannot hold one block of {self.B} bytes")

    @property
    def lines(self) -> int:
        """How many whole blocks fit."""
        return self.M // self.B

    @property
    def is_tall(self) -> bool:
        """Whether M is at least B squared, in words, as cache-oblivious sorting assumes."""
        return self.M * WORD >= self.B**2


def size_text(size: int) -> str:
    """A number of bytes in the largest unit that divides it.

    >>> size_text(64), size_text(3 << 20)
    ('64 B', '3 MiB')
    """
    for shift, unit in ((40, "TiB"), (30, "GiB"), (20, "MiB"), (10, "KiB")):
        if size % (1 << shift) == 0:
            return f"{size >> shift} {unit}"
    return f"{size} B"
