"""Exact optimal and least-recently-used replacement, in one pass over a trace.

Both policies keep the time of each block's last access, and a set of *live* times.

For `lru` those are the last accesses of the cached blocks.

For `opt`, a hit at time t on a block last used at p occupies a line from p to t - 1, while one
line is always left for the block in use. A live time is when one of the other lines fell vacant.
The access hits if some line has been vacant since p, and takes the one that fell vacant last.
That is the greedy schedule of intervals, which gives Belady's count without looking ahead.

`links[t]` is t while t is live, and an earlier time after that, so finding the latest live time
up to p is a union-find, or a comparison with the oldest.
When the links run out, times are renumbered by rank.

A block is written back once for each stay in the cache during which it is written. That is counted
at the stay's first write, so it falls to the stage that caused it, and none is left at the end.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column
from comincut.simulator.cache import Cache
from comincut.simulator.recorder import WRITE

_NEVER, _DAWN = 0, 1  # the time of a block that has not been seen, and the time before all accesses
_NOW, _UNUSED_LINES, _OLDEST = range(3)

Flags = NDArray[np.uint8]


class Replacement:
    """The contents of one cache. Its memory grows with the blocks, not with the accesses."""

    def __init__(self, cache: Cache) -> None:
        self._shift = cache.B.bit_length()
        self._serve = _optimal if cache.policy == "opt" else _least_recent
        self._state = np.array([_DAWN + 1, cache.lines - (cache.policy == "opt"), _DAWN + 1])
        self._last, self._dirty = np.zeros(0, np.int64), np.zeros(0, np.uint8)
        self._links = np.array([-1, _DAWN])

    def serve(self, accesses: Column, extent: int) -> tuple[int, int]:
        """The misses and write-backs of the next accesses, which are all below `extent`."""
        blocks = (extent >> self._shift) + 1
        self._last, self._dirty = grown(self._last, blocks), grown(self._dirty, blocks)
        if self._state[_NOW] + len(accesses) > len(self._links):
            _renumber(self._state, self._last, self._links)
            room = len(self._last) + 2 * len(accesses)  # enough to pay for the next renumbering
            self._links = grown(self._links, self._state[_NOW] + room)
        return self._serve(accesses, self._shift, self._state, self._last, self._links, self._dirty)


def grown(column: NDArray[Any], length: int) -> NDArray[Any]:
    """`column`, padded with zeros if it has fewer than `length` entries."""
    if length <= len(column):
        return column
    longer = np.zeros(length + length // 4, column.dtype)
    longer[: len(column)] = column
    return longer


@inline
def _soil(dirty: Flags, block: np.uint64, access: int, missed: bool) -> int:
    """1 if this is the first write of the block's stay, else 0."""
    before = np.int64(0 if missed else dirty[block])
    dirty[block] = after = before | access & WRITE
    return int(after - before)


@kernel
def _optimal(
    accesses: Column, shift: int, state: Column, last: Column, links: Column, dirty: Flags
) -> tuple[int, int]:
    now, unused, oldest = state[_NOW], state[_UNUSED_LINES], state[_OLDEST]
    misses = write_backs = 0
    for i in range(len(accesses)):
        access = accesses[at(i)]
        block = at(access >> shift)
        time, missed = last[block], False
        if time != now - 1:
            last[block] = links[at(now)] = now
            if time >= oldest:
                while links[at(time)] != time:
                    links[at(time)] = links[at(links[at(time)])]
                    time = links[at(time)]
                links[at(time)] = time - 1
            elif unused and time != _NEVER:
                unused -= 1
            else:
                missed = True
                links[at(now - 1)] = max(now - 2, _DAWN)
            while links[at(oldest)] != oldest:
                oldest += 1
            now += 1
        misses += missed
        write_backs += _soil(dirty, block, access, missed)
    state[_NOW], state[_UNUSED_LINES], state[_OLDEST] = now, unused, oldest
    return misses, write_backs


@kernel
def _least_recent(
    accesses: Column, shift: int, state: Column, last: Column, links: Column, dirty: Flags
) -> tuple[int, int]:
    now, unused, oldest = state[_NOW], state[_UNUSED_LINES], state[_OLDEST]
    misses = write_backs = 0
    for i in range(len(accesses)):
        access = accesses[at(i)]
        block = at(access >> shift)
        missed = last[block] < oldest
        if not missed:
            links[at(last[block])] = _DAWN
        elif unused:
            unused -= 1
        else:
            while links[at(oldest)] != oldest:
                oldest += 1
            links[at(oldest)] = _DAWN
            oldest += 1
        last[block] = links[at(now)] = now
        now += 1
        misses += missed
        write_backs += _soil(dirty, block, access, missed)
    state[_NOW], state[_UNUSED_LINES], state[_OLDEST] = now, unused, oldest
    return misses, write_backs


@kernel
def _renumber(state: Column, last: Column, links: Column) -> None:
    """Replace each time by the number of live times up to it, which keeps every comparison."""
    rank = links[_NEVER] = _NEVER
    for time in range(_DAWN, state[_NOW]):
        rank += links[at(time)] == time
        links[at(time)] = rank
    for block in range(len(last)):
        last[block] = links[at(last[block])]
    for time in range(rank + 1):
        links[time] = time
    state[_NOW], state[_OLDEST] = rank + 1, _DAWN + 1
