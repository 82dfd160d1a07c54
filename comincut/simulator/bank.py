"""Many caches fed by one trace, which is thinned, exactly, on its way to each.

Take a stretch of the trace that touches no more blocks than the cache has lines. Neither policy
evicts a block between two of its uses in that stretch, so only each block's first and last access
there can matter, and whether any was a write. Most accesses are neither first nor last. What is
left for one cache is thinned again for the next larger one.
"""

from collections.abc import Iterable

import numpy as np

from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column
from comincut.simulator.cache import Cache
from comincut.simulator.recorder import WRITE
from comincut.simulator.replacement import Flags, Replacement, grown

_KEEP = 2  # a mark on an access, beside `WRITE`
_MARKS_A_WORD = 8


class CacheBank:
    """Caches that start empty and all see the same accesses.

    >>> bank = CacheBank([Cache(16, 8, "opt"), Cache(16, 8, "lru")])
    >>> writes = 2 * np.array([0, 8, 16, 0, 8, 16]) + WRITE
    >>> {cache.policy: counts for cache, counts in bank.serve(writes, 34).items()}
    {'lru': (6, 6), 'opt': (4, 4)}
    """

    def __init__(self, caches: Iterable[Cache]) -> None:
        self._layers = {cache: cache.layers for cache in sorted(caches)}
        plain = sorted({layer for layers in self._layers.values() for layer in layers})
        self._plain = {cache: Replacement(cache) for cache in plain}
        self._thinners = {cache.B: _Thinner(cache.B) for cache in plain}

    def serve(self, accesses: Column, extent: int) -> dict[Cache, tuple[int, int]]:
        """Each cache's misses and write-backs for the next accesses, all below `extent`."""
        traces = dict.fromkeys(self._thinners, accesses)
        misses, write_backs = {}, {}
        for cache, replacement in self._plain.items():
            traces[cache.B] = self._thinners[cache.B].thin(traces[cache.B], extent, cache.lines)
            misses[cache], write_backs[cache] = replacement.serve(traces[cache.B], extent)
        return {
            cache: (misses[whole], write_backs[dirty])
            for cache, (whole, dirty) in self._layers.items()
        }


class _Thinner:
    def __init__(self, block_size: int) -> None:
        self._shift = block_size.bit_length()
        self._clock = 1
        self._last = self._stretch = self._out = np.zeros(0, np.int64)
        self._marks = np.zeros(0, np.uint8)

    def thin(self, accesses: Column, extent: int, lines: int) -> Column:
        """The accesses that can matter to a cache of `lines` or more. Valid until the next call."""
        count = len(accesses)
        self._last = grown(self._last, (extent >> self._shift) + 1)
        if count > len(self._out):
            self._stretch, self._out = np.empty((2, count), np.int64)
            self._marks = np.zeros(count + -count % _MARKS_A_WORD, np.uint8)
        marks = self._marks
        _mark(accesses, self._shift, self._clock, self._last, self._stretch[:lines], marks)
        self._clock += count
        return self._out[: _take_marked(accesses, marks, marks.view(np.int64), self._out)]


@kernel
def _mark(
    accesses: Column, shift: int, clock: int, last: Column, stretch: Column, marks: Flags
) -> None:
    """Cut the trace into stretches of ``len(stretch)`` blocks, and mark the accesses to keep.

    `last` is twice the time of a block's last access, plus `WRITE` if this stretch has written it.
    """
    start, blocks = 2 * clock, 0
    for i in range(len(accesses)):
        access = accesses[at(i)]
        block = at(access >> shift)
        before = last[block]
        if before < start:
            if blocks == len(stretch):
                _mark_last(stretch, blocks, clock, last, marks)
                start, blocks = 2 * (clock + i), 0
            stretch[at(blocks)], marks[at(i)], before = block, _KEEP, 0
            blocks += 1
        last[block] = 2 * (clock + i) + ((before | access) & WRITE)
    _mark_last(stretch, blocks, clock, last, marks)


@inline
def _mark_last(stretch: Column, blocks: int, clock: int, last: Column, marks: Flags) -> None:
    for j in range(blocks):
        use = last[at(stretch[j])]
        marks[at((use >> 1) - clock)] = _KEEP | use & WRITE


@kernel
def _take_marked(accesses: Column, marks: Flags, words: Column, out: Column) -> int:
    """Copy the marked accesses, which may already be in `out`, and clear the marks.

    `words` are the marks again, so that a word with none is passed in one step.
    """
    count = 0
    for first in range(0, len(accesses), _MARKS_A_WORD):
        if words[at(first) // at(_MARKS_A_WORD)]:
            for i in range(first, min(first + _MARKS_A_WORD, len(accesses))):
                out[at(count)] = accesses[at(i)] | marks[at(i)] & WRITE
                count += marks[at(i)] != 0
            words[at(first) // at(_MARKS_A_WORD)] = 0
    return count
