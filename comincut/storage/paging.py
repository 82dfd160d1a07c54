"""Hints to the system's page cache. They change when pages move, and never what is computed.

Scratch is mapped with huge pages, which makes first touches and random lookups cheap. Two things
go wrong with that once it no longer fits in memory. A merge of hundreds of runs reads megabytes
ahead in each, and loses them before their turn. And space that has been freed is still written out,
then read back only to be overwritten. The sign of both is that the process reads from the disk.
"""

import mmap
import resource
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeAlias

import numpy as np

from comincut.runtime.records import WORD, Column, Table

HUGE_PAGE = 1 << 21

# Takes where a merge's output goes, and a row for each run that starts with the next word to read
# and the last. Yields the output in pieces, to be filled one after another.
Pace: TypeAlias = Callable[[Column, Table], Iterator[Column]]

_SMALL_SCRATCH = 1 << 24  # bytes in which a fault reads no further ahead than its own huge page
_SMALL_RANGE = 1 << 27  # bytes: smaller ones tend to be reused while they are still in memory
_SMALL_MERGE = 1 << 26  # bytes
_PIECE = 6 << 12  # words: whole records of any width
_READ_AHEAD = 1 << 24  # words, for all the runs of a merge together
_PRESSURE_BLOCKS = 1 << 16  # of 512 bytes
_PRESSURE_SECONDS = 30


class Pager:
    """Advises the system about one map. Where it takes no such advice, nothing happens."""

    def __init__(self, memory: mmap.mmap) -> None:
        self._memory = memory
        self._origin = np.frombuffer(memory, np.uint8, 1).ctypes.data
        self._blocks, self._pressed_until = _blocks_read(), 0.0
        self._expect_scans(0, len(memory))

    @property
    def pressed(self) -> bool:
        """Whether this process has been reading from the disk of late."""
        blocks, now = _blocks_read(), time.monotonic()
        if blocks > self._blocks + _PRESSURE_BLOCKS:
            self._blocks, self._pressed_until = blocks, now + _PRESSURE_SECONDS
        return now < self._pressed_until

    def discard(self, start: int, stop: int) -> tuple[int, int] | None:
        """Under pressure, drop a freed range. Returns the part that has lost its disk space."""
        start, stop = start + -start % HUGE_PAGE, stop - stop % HUGE_PAGE
        if stop - start < _SMALL_RANGE or not self.pressed:
            return None
        advise(self._memory, "REMOVE", start, stop)
        return start, stop

    @contextmanager
    def interleaved(self, runs: Column) -> Iterator[Pace]:
        """For a block that reads many runs in turn: under pressure, read a little ahead in each."""
        if not isinstance(runs, np.ndarray) or runs.nbytes < _SMALL_MERGE:
            yield at_once
            return
        base = runs.ctypes.data - self._origin

        def narrow_reads() -> bool:
            if pressed := self.pressed:
                for advice in ("NOHUGEPAGE", "RANDOM"):
                    advise(self._memory, advice, base, base + runs.nbytes)
            return pressed

        def pace(out: Column, cursors: Table) -> Iterator[Column]:
            ahead = None
            for start in range(0, len(out), _PIECE):
                if ahead is None and narrow_reads():
                    ahead = _ReadAhead(cursors[:, 0], cursors[:, 1])
                for first, end in ahead.due() if ahead else ():
                    advise(self._memory, "WILLNEED", base + WORD * first, base + WORD * end)
                yield out[start : start + _PIECE]

        try:
            narrow_reads()
            yield pace
        finally:
            self._expect_scans(base, base + runs.nbytes)

    def _expect_scans(self, start: int, stop: int) -> None:
        advise(self._memory, "HUGEPAGE", start, stop)
        advise(self._memory, "NORMAL", start, stop)
        advise(self._memory, "RANDOM", 0, _SMALL_SCRATCH)


class _ReadAhead:
    """Keeps a window of words on its way from disk beyond each of the `heads`, as they move."""

    def __init__(self, heads: Column, tails: Column) -> None:
        self._heads, self._tails = heads, tails
        self._window = max(2 * _PIECE, _READ_AHEAD // len(heads))
        self._before, self._asked = heads.copy(), heads.copy()
        self._faults = 0

    def due(self) -> Iterator[tuple[int, int]]:
        """The ranges to ask for now."""
        heads, tails, asked = self._heads, self._tails, self._asked
        if (faults := resource.getrusage(resource.RUSAGE_SELF).ru_majflt) > self._faults + 1:
            # Pages that were there when asked for have gone since, in some run that was just read.
            np.copyto(asked, heads, where=heads != self._before)
        self._faults, self._before[:] = faults, heads
        for run in np.flatnonzero(asked < np.minimum(heads + self._window // 2, tails)):
            first = max(asked[run], heads[run])
            asked[run] = min(first + self._window, tails[run])
            yield first, asked[run]


def at_once(out: Column, _: Table) -> Iterator[Column]:
    """The pace of a merge whose runs are in memory."""
    yield out


def advise(memory: mmap.mmap, advice: str, start: int, stop: int) -> None:
    """Call `madvise` with an `MADV_` name, if the system takes it."""
    start -= start % mmap.PAGESIZE
    with suppress(AttributeError, OSError, ValueError):
        memory.madvise(getattr(mmap, f"MADV_{advice}"), start, stop - start)


def _blocks_read() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_inblock
