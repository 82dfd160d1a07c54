"""Batched AddPrefix and MinPrefix on a path, by merging streams of operations.

The path has two copies of its weights. An operation adds its amount in the PLUS copy, and takes it
away in the MINUS copy. It asks in the first if its TIME is odd, and in the second if it is even.

A run is the operations that enter a stretch of the path, in time order. Counting the run's own
operations only, each records the TOTAL of the amounts so far, the least weight on the stretch in
each copy once it is done, and the least on the PREFIX that ends where it entered. Merging the runs
of two neighbouring stretches needs no more than that, so the runs of a whole path merge into one in
which PREFIX answers MinPrefix. ANSWER is the least PREFIX on the paths that it has been through.

TIME is ``pair(session, step)``. Each session starts from the original weights. A stream is a flat
column, and positions in it count words.
"""

from comincut.primitives.merge import copy_words
from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import LARGEST, Column

TIME, TOTAL, PLUS, MINUS, PREFIX, ANSWER = range(6)
STREAM_WIDTH = 6
SPARE_RECORDS = 3  # that a merge needs beside a copy of its first run

UNBOUNDED = 1 << 62


@inline
def enter(stream: Column, start: int, stop: int, weight: int) -> None:
    """Make a run of operations that enter at one place. The path they come from is done with."""
    for i in range(start, stop, STREAM_WIDTH):
        plus, minus = weight + stream[at(i + TOTAL)], weight - stream[at(i + TOTAL)]
        stream[at(i + ANSWER)] = min(stream[at(i + ANSWER)], stream[at(i + PREFIX)])
        stream[at(i + PLUS)], stream[at(i + MINUS)] = plus, minus
        stream[at(i + PREFIX)] = pick(stream[at(i + TIME)] & 1 == 1, plus, minus)


@inline
def merge_runs(
    stream: Column, spare: int, start: int, middle: int, stop: int, upper: int, lower: int
) -> None:
    """Merge two runs in place, through the words from `spare` on.

    Their stretches have the least weights `upper` and `lower` before any operation.
    """
    # Each run's state is in its latest record of the session, or else in an untouched one.
    untouched_above, untouched_below = spare, spare + STREAM_WIDTH
    for record, weight in ((untouched_above, upper), (untouched_below, lower)):
        stream[at(record + TOTAL)] = 0
        stream[at(record + PLUS)] = stream[at(record + MINUS)] = weight
    above, below = spare + 2 * STREAM_WIDTH, middle
    copy_words(stream, start, middle - start, stream, above)
    following = stream[at(stop + TIME)]
    stream[at(above + middle - start + TIME)] = stream[at(stop + TIME)] = LARGEST

    previous, latest_above, latest_below = 0, untouched_above, untouched_below
    for to in range(start, stop, STREAM_WIDTH):
        time_above, time_below = stream[at(above + TIME)], stream[at(below + TIME)]
        from_below = time_below < time_above
        own, time = pick(from_below, below, above), pick(from_below, time_below, time_above)
        same, previous = time ^ previous < 1 << 32, time
        latest_above = pick(from_below, pick(same, latest_above, untouched_above), above)
        latest_below = pick(from_below, below, pick(same, latest_below, untouched_below))
        above = pick(from_below, above, above + STREAM_WIDTH)
        below = pick(from_below, below + STREAM_WIDTH, below)

        added = stream[at(latest_below + TOTAL)]
        total = stream[at(latest_above + TOTAL)] + added
        plus = stream[at(latest_above + PLUS)] + added
        minus = stream[at(latest_above + MINUS)] - added
        prefix, odd = stream[at(own + PREFIX)], time & 1 == 1
        prefix = pick(
            from_below, min(prefix, pick(odd, plus, minus)), prefix + pick(odd, added, -added)
        )
        stream[at(to + TIME)], stream[at(to + TOTAL)], stream[at(to + PREFIX)] = time, total, prefix
        stream[at(to + PLUS)] = min(plus, stream[at(latest_below + PLUS)])
        stream[at(to + MINUS)] = min(minus, stream[at(latest_below + MINUS)])
        stream[at(to + ANSWER)] = stream[at(own + ANSWER)]
    stream[at(stop + TIME)] = following
