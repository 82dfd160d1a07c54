"""Batched AddPrefix and MinPrefix on a path, by merging streams of operations.

A run is the operations that enter a stretch of the path, in time order. Counting the run's own
operations only, each records the LEAST weight on the stretch once it is done, and the least on the
PREFIX that ends where it entered. Merging the runs of two neighbouring stretches needs no more than
that, so the runs of a whole path merge into one in which PREFIX answers MinPrefix.

TIME is ``pair(session, step)``. Each session starts from the original weights.
"""

from comincut.kernels import at, inline
from comincut.records import Table, first_of

TIME, AMOUNT, ANSWER, LEAST, PREFIX = range(5)
STREAM_WIDTH = 5

UNBOUNDED = 1 << 62


@inline
def enter(stream: Table, start: int, stop: int, weight: int) -> None:
    """Make a run of operations that enter at one place. The path they come from is done with."""
    session, current = -1, weight
    for i in range(start, stop):
        if first_of(stream[at(i), TIME]) != session:
            session, current = first_of(stream[at(i), TIME]), weight
        current += stream[at(i), AMOUNT]
        stream[at(i), ANSWER] = min(stream[at(i), ANSWER], stream[at(i), PREFIX])
        stream[at(i), LEAST] = stream[at(i), PREFIX] = current


@inline
def merge_runs(
    stream: Table, spare: Table, start: int, middle: int, stop: int, upper: int, lower: int
) -> None:
    """Merge two runs in place. Their stretches have the least weights `upper` and `lower`."""
    count = middle - start
    for i in range(count):
        for field in range(STREAM_WIDTH):
            spare[at(i), field] = stream[at(start + i), field]
    above, below = 0, middle
    session, least_above, least_below, added_below = -1, upper, lower, 0
    for to in range(start, stop):
        from_above = below == stop or (
            above < count and spare[at(above), TIME] <= stream[at(below), TIME]
        )
        source, row = (spare, at(above)) if from_above else (stream, at(below))
        time, amount, answer = source[row, TIME], source[row, AMOUNT], source[row, ANSWER]
        least, prefix = source[row, LEAST], source[row, PREFIX]
        if first_of(time) != session:
            session, least_above, least_below, added_below = first_of(time), upper, lower, 0
        if from_above:
            above, least_above = above + 1, least
            prefix += added_below
        else:
            below, least_below, added_below = below + 1, least, added_below + amount
            prefix = min(prefix, least_above + added_below)
        stream[at(to), TIME], stream[at(to), AMOUNT], stream[at(to), ANSWER] = time, amount, answer
        stream[at(to), LEAST] = min(least_above + added_below, least_below)
        stream[at(to), PREFIX] = prefix
