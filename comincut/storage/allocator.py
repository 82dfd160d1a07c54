"""First-fit allocation of byte ranges. Low addresses are reused first, while they are warm."""

from bisect import bisect


class Allocator:
    """Hands out ranges of an unbounded address space; `peak` is the highest address so far.

    >>> allocator = Allocator()
    >>> allocator.take(64), allocator.take(32)
    (0, 64)
    >>> allocator.give_back(0, 64)
    >>> allocator.take(16), allocator.peak
    (0, 96)
    """

    def __init__(self) -> None:
        self.peak = 0
        self._top = 0
        self._gaps: list[tuple[int, int]] = []

    def take(self, size: int) -> int:
        """The start of a free range of `size` bytes."""
        for index, (start, stop) in enumerate(self._gaps):
            if stop - start >= size:
                self._gaps[index : index + 1] = [(start + size, stop)] * (stop - start > size)
                return start
        self._top += size
        self.peak = max(self.peak, self._top)
        return self._top - size

    def give_back(self, start: int, stop: int) -> None:
        """Free a range, joining it to the free ranges on both sides."""
        index = bisect(self._gaps, (start, stop))
        if index < len(self._gaps) and self._gaps[index][0] == stop:
            stop = self._gaps.pop(index)[1]
        if index and self._gaps[index - 1][1] == start:
            index -= 1
            start = self._gaps.pop(index)[0]
        if stop == self._top:
            self._top = start
        else:
            self._gaps.insert(index, (start, stop))
