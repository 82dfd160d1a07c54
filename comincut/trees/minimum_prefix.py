"""Batched AddPrefix and MinPrefix on a path, by merging streams of operations.

A run is the operations that enter a stretch of the path, in time order. Counting the run's own
operations only, each records the LEAST weight on the stretch once it is done, and the least on the
PREFIX that ends where it entered. Merging the runs of two neighbouring stretches needs no more than
that, so the runs of a whole path merge into one in which PREFIX answers MinPrefix.

TIME is ``pair(session, step)``. Each session starts from the original weights.
"""

from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import LARGEST, Table, first_of

TIME, AMOUNT, ANSWER, LEAST, PREFIX = range(5)
STREAM_WIDTH = 5

UNBOUNDED = 1 << 62


@inline
def enter(stream: Table, start: int, stop: int, weight: int) -> None:
    """Make a run of operations that enter at one place. The path they come from is done with."""
    session, current = -1, weight
    for i in range(start, stop):
        own = first_of(stream[at(i), TIME])
        session, current = own, pick(own == session, current, weight) + stream[at(i), AMOUNT]
        stream[at(i), ANSWER] = min(stream[at(i), ANSWER], stream[at(i), PREFIX])
        stream[at(i), LEAST] = stream[at(i), PREFIX] = current


@inline
def merge_runs(
    stream: Table, spare: int, start: int, middle: int, stop: int, upper: int, lower: int
) -> None:
    """Merge two runs in place, through the rows from `spare` on.

    Their stretches have the least weights `upper` and `lower` before any operation.
    """
    for i in range(middle - start):
        for field in range(STREAM_WIDTH):
            stream[at(spare + i), field] = stream[at(start + i), field]
    stream[at(spare + middle - start), TIME] = LARGEST
    above, below, last = spare, middle, stop - 1
    session, least_above, least_below, added_below = -1, upper, lower, 0
    for to in range(start, stop):
        earlier = stream[at(min(below, last)), TIME] < stream[at(above), TIME]
        from_below = earlier & (below <= last)
        row = at(pick(from_below, below, above))
        above, below = above + 1 - from_below, below + from_below
        time, amount, answer = stream[row, TIME], stream[row, AMOUNT], stream[row, ANSWER]
        least, prefix = stream[row, LEAST], stream[row, PREFIX]

        same, session = first_of(time) == session, first_of(time)
        least_above = pick(from_below, pick(same, least_above, upper), least)
        least_below = pick(from_below, least, pick(same, least_below, lower))
        added_below = pick(same, added_below, 0) + pick(from_below, amount, 0)
        now_above = least_above + added_below

        stream[at(to), TIME], stream[at(to), AMOUNT], stream[at(to), ANSWER] = time, amount, answer
        stream[at(to), LEAST] = min(now_above, least_below)
        stream[at(to), PREFIX] = pick(from_below, min(prefix, now_above), prefix + added_below)
