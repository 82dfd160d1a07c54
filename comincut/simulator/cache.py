"""The caches that can be simulated. Importing this module does not load Numba."""

from dataclasses import dataclass
from typing import Literal, get_args

from comincut.errors import InputError

Policy = Literal["opt", "lru", "page-cache"]

WORD = 8  # bytes
_LARGEST = 1 << 60
_DIRTY_PERCENT = 10  # the default of Linux's vm.dirty_background_ratio


@dataclass(frozen=True, order=True)
class Cache:
    """A fully associative cache of `M` bytes, in blocks of `B` bytes.

    `opt` evicts the block whose next use is furthest away, `lru` the one least recently used.
    `page-cache` evicts as `lru` does. Like Linux, it lets only a tenth of its blocks be dirty:
    the others, which were used longer ago, are written back and stay in the cache.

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
    def layers(self) -> tuple["Cache", "Cache"]:
        """The plain cache that has the same misses, and the one that has the same write-backs."""
        if self.policy != "page-cache":
            return self, self
        dirty = max(1, self.lines * _DIRTY_PERCENT // 100) * self.B
        return Cache(self.M, self.B, "lru"), Cache(dirty, self.B, "lru")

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
