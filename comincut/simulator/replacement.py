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
"""

import numpy as np

from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.simulator.cache import Cache

_NEVER, _DAWN = 0, 1  # the time of a block that has not been seen, and the time before all accesses
_NOW, _UNUSED_LINES, _OLDEST = range(3)


class Replacement:
    """The contents of one cache. Its memory grows with the blocks, not with the accesses."""

    def __init__(self, cache: Cache) -> None:
        self._shift = cache.B.bit_length() - 1
        self._serve = _optimal if cache.policy == "opt" else _least_recent
        self._state = np.array([_DAWN + 1, cache.lines - (cache.policy == "opt"), _DAWN + 1])
        self._last = np.zeros(0, np.int64)
        self._links = np.array([-1, _DAWN])

    def misses(self, addresses: Column, extent: int) -> int:
        """Serve the next byte addresses, all below `extent`, and count those that miss."""
        self._last = grown(self._last, (extent >> self._shift) + 1)
        if self._state[_NOW] + len(addresses) > len(self._links):
            _renumber(self._state, self._last, self._links)
            room = len(self._last) + 2 * len(addresses)  # enough to pay for the next renumbering
            self._links = grown(self._links, self._state[_NOW] + room)
        return self._serve(addresses, self._shift, self._state, self._last, self._links)


def grown(column: Column, length: int) -> Column:
    """`column`, padded with zeros if it has fewer than `length` entries."""
    if length <= len(column):
        return column
    longer = np.zeros(length + length // 4, np.int64)
    longer[: len(column)] = column
    return longer


@kernel
def _optimal(addresses: Column, shift: int, state: Column, last: Column, links: Column) -> int:
    now, unused, oldest, misses = state[_NOW], state[_UNUSED_LINES], state[_OLDEST], 0
    for i in range(len(addresses)):
        block = at(addresses[at(i)] >> shift)
        time = last[block]
        if time == now - 1:
            continue
        last[block] = links[at(now)] = now
        if time >= oldest:
            while links[at(time)] != time:
                links[at(time)] = links[at(links[at(time)])]
                time = links[at(time)]
            links[at(time)] = time - 1
        elif unused and time != _NEVER:
            unused -= 1
        else:
            misses += 1
            links[at(now - 1)] = max(now - 2, _DAWN)
        while links[at(oldest)] != oldest:
            oldest += 1
        now += 1
    state[_NOW], state[_UNUSED_LINES], state[_OLDEST] = now, unused, oldest
    return misses


@kernel
def _least_recent(addresses: Column, shift: int, state: Column, last: Column, links: Column) -> int:
    now, unused, oldest, misses = state[_NOW], state[_UNUSED_LINES], state[_OLDEST], 0
    for i in range(len(addresses)):
        block = at(addresses[i] >> shift)
        if last[block] >= oldest:
            links[at(last[block])] = _DAWN
        elif unused:
            misses += 1
            unused -= 1
        else:
            misses += 1
            while links[at(oldest)] != oldest:
                oldest += 1
            links[at(oldest)] = _DAWN
            oldest += 1
        last[block] = links[at(now)] = now
        now += 1
    state[_NOW], state[_UNUSED_LINES], state[_OLDEST] = now, unused, oldest
    return misses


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
