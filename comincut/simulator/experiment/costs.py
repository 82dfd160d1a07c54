"""What the primitives cost in an optimal cache, read off their code.

A cost is the bytes loaded, misses times B, which no longer depends on B if the cache is tall.
The code's own constants are imported, so that the model follows them when they are tuned.
"""

import math
from dataclasses import dataclass

from comincut.primitives.funnel import Funnel
from comincut.primitives.merge import _BLOCK
from comincut.primitives.sort import _BASE_CASE, _height
from comincut.runtime.records import WORD

_TABLES_IN_USE = 3  # a step's input, its output, and the table that the next step goes back to


@dataclass(frozen=True)
class Costs:
    """The bytes that the primitives load into a cache of `M` bytes. A row is `width` words.

    >>> Costs(M=1200).scan(100), Costs(M=4800).scan(100)
    (1200.0, 0.0)
    """

    M: int

    def spill(self, size: float) -> float:
        """The share that misses when `size` bytes are used in turn, again and again."""
        return 1 - self.M / max(size, self.M)

    def scan(self, rows: float, width: int = 2) -> float:
        """Reading or writing a table once, among others of its size: O(N)."""
        size = WORD * width * rows
        return size * self.spill(_TABLES_IN_USE * size)

    def merges(self, rows: float, width: int = 2) -> float:
        """Depth-first binary merges, to and from as much spare room: O(N log(N / M))."""
        size = 2 * WORD * width * rows
        levels = math.ceil(math.log2(max(1, size / self.M)))
        return sum(size * self.spill(size / 2**level) for level in range(levels))

    def sort(self, rows: float, width: int = 2) -> float:
        """Funnelsort, from one table into another: O(N log N / log M)."""
        return self.scan(rows, width) + self.sort_in_place(rows, width)

    def sort_in_place(self, rows: float, width: int) -> float:
        """Funnelsort of rows that have just been read."""
        size = 2 * WORD * width * rows
        if rows <= _BASE_CASE:  # merged level by level
            return (1 + math.log2(max(1, rows / _BLOCK))) * size * self.spill(size)
        height = _height(math.ceil(rows))
        runs = 2**height * self.sort_in_place(rows / 2**height, width)
        return runs + size * (self.spill(size) + self._buffers_crossed(height, width))

    def _buffers_crossed(self, height: int, width: int) -> float:
        """A funnel that does not fit is a top half fed by bottom halves, through buffers."""
        if height == 1:
            return 0
        top = (height + 1) // 2
        within = self._buffers_crossed(top, width) + self._buffers_crossed(height - top, width)
        return within + self.spill(WORD * Funnel.words(height, width))
