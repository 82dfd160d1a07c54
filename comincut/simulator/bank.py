"""Many caches fed by one trace, which is thinned, exactly, on its way to each.

Take a stretch of the trace that touches no more blocks than the cache has lines. Neither policy
evicts a block between two of its uses in that stretch, so only each block's first and last access
there can matter. Most accesses are neither. What is left for one cache is thinned again for the
next larger one.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.simulator.cache import Cache
from comincut.simulator.replacement import Replacement, grown

Marks = NDArray[np.bool_]


class CacheBank:
    """Caches that start empty and all see the same accesses.

    >>> bank = CacheBank([Cache(16, 8, "opt"), Cache(16, 8, "lru")])
    >>> {cache.policy: n for cache, n in bank.misses(np.array([0, 8, 16, 0, 8, 16])).items()}
    {'lru': 6, 'opt': 4}
    """

    def __init__(self, caches: Iterable[Cache]) -> None:
        self._caches = {cache: Replacement(cache) for cache in sorted(set(caches))}
        self._thinners = {cache.B: _Thinner(cache.B) for cache in self._caches}

    def misses(self, addresses: Column) -> dict[Cache, int]:
        """Serve the next byte addresses, and count each cache's misses among them."""
        extent = int(addresses.max(initial=0)) + 1
        traces = dict.fromkeys(self._thinners, addresses)
        misses = {}
        for cache, replacement in self._caches.items():
            traces[cache.B] = self._thinners[cache.B].thin(traces[cache.B], extent, cache.lines)
            misses[cache] = replacement.misses(traces[cache.B], extent)
        return misses


class _Thinner:
    def __init__(self, block_size: int) -> None:
        self._shift = block_size.bit_length() - 1
        self._clock = 1
        self._last = self._stretch = self._out = np.zeros(0, np.int64)
        self._keep = np.zeros(0, np.bool_)

    def thin(self, addresses: Column, extent: int, lines: int) -> Column:
        """The accesses that can matter to a cache of `lines` or more. Valid until the next call."""
        count = len(addresses)
        self._last = grown(self._last, (extent >> self._shift) + 1)
        if count > len(self._out):
            self._stretch, self._out = np.empty((2, count), np.int64)
            self._keep = np.zeros(count, np.bool_)
        _mark(addresses, self._shift, self._clock, self._last, self._stretch[:lines], self._keep)
        self._clock += count
        return self._out[: _take_marked(addresses, self._keep, self._out)]


@kernel
def _mark(
    addresses: Column, shift: int, clock: int, last: Column, stretch: Column, keep: Marks
) -> None:
    """Cut the trace into stretches of ``len(stretch)`` blocks, and mark the accesses to keep."""
    start, blocks = clock, 0
    for i in range(len(addresses)):
        block = addresses[at(i)] >> shift
        if last[at(block)] < start:
            if blocks == len(stretch):
                for j in range(blocks):
                    keep[at(last[at(stretch[j])] - clock)] = True
                start, blocks = clock + i, 0
            stretch[at(blocks)], keep[at(i)] = block, True
            blocks += 1
        last[at(block)] = clock + i
    for j in range(blocks):
        keep[at(last[at(stretch[j])] - clock)] = True


@kernel
def _take_marked(addresses: Column, keep: Marks, out: Column) -> int:
    """Copy the marked accesses, which may already be in `out`, and clear the marks."""
    count = 0
    for i in range(len(addresses)):
        out[at(count)] = addresses[at(i)]
        count += keep[at(i)]
        keep[at(i)] = False
    return count
