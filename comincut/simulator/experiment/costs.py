"""What the primitives cost in an optimal cache, read off their code. Sizes are bytes.

A cost is misses times B, which no longer depends on B if the cache is tall.
"""

import math
from dataclasses import dataclass

from comincut.simulator.cache import WORD

_BASE_CASE = 2048  # records
_SMALLEST_BUFFER = 128  # records


@dataclass(frozen=True)
class Costs:
    """The bytes that the primitives load into a cache of `M` bytes.

    >>> Costs(M=1000).scan(4000), Costs(M=1000).scan(900)
    (3000.0, 0.0)
    """

    M: int

    def spill(self, size: float) -> float:
        """The share that misses when `size` bytes are used in turn, again and again."""
        return 1 - self.M / max(size, self.M)

    def scan(self, size: float) -> float:
        """One pass over arrays that have just been used: O(N)."""
        return size * self.spill(size)

    def merges(self, size: float) -> float:
        """Depth-first binary merges, between two arrays of `size`: O(N log(N / M))."""
        levels = math.ceil(math.log2(max(1, 2 * size / self.M)))
        return sum(2 * size * self.spill(2 * size / 2**level) for level in range(levels))

    def sort(self, count: float, width: int = 2) -> float:
        """Funnelsort of `count` records of `width` words: O(N log N / log M)."""
        size = WORD * width * count
        if count <= _BASE_CASE:
            return math.log2(max(count, 2)) * self.scan(2 * size)
        height = math.ceil(min(math.log2(count) / 3, math.log2(count / _BASE_CASE)))
        runs = 2**height * self.sort(count / 2**height, width)
        return runs + self.scan(2 * size) + 2 * size * self._buffers_crossed(height, width)

    def _buffers_crossed(self, height: int, width: int) -> float:
        """A funnel that does not fit is a top half fed by bottom halves, through buffers."""
        if height == 1:
            return 0
        top = (height + 1) // 2
        within = self._buffers_crossed(top, width) + self._buffers_crossed(height - top, width)
        return within + self.spill(WORD * width * 2**height * _SMALLEST_BUFFER)
