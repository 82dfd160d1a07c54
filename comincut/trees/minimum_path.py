"""Batched AddPath and MinPath on a tree, by merges.

The tree has two copies of its weights. An operation adds an amount in the first, and takes it away
in the second, at every vertex from its own up to the root. It then asks for the least weight on
that way: in the first copy if its step is odd, and in the second if it is even.

Each session starts from the original weights. So a batch splits into lanes of whole sessions, and a
thread sorts and merges one lane after another in the same small space.
"""

from collections.abc import Iterator
from typing import TypeAlias

from comincut.primitives.runs import FIRST_HALF, run_end, whole_runs
from comincut.primitives.sort import funnel_words, sort_alone
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace
from comincut.trees.path_merges import (
    OPERATION_WIDTH,
    PATHS_SHAPE,
    RUNS_SHAPE,
    WHEN,
    run_pass,
    stream_words,
)

Batch: TypeAlias = Table  # rows of VERTEX, WHEN and ADDS, in time order

_EFFORT = 16  # an operation's cost, in rows of a scan
_LANE_PER_VERTEX = 4  # operations: enough to pay for a pass over the tree
_LANES_A_HAND = 12  # at least, so that the streams together take less space than the batch
_SHORTEST_LANE = 4096  # operations: enough to spread the cost of the calls from Python


def minimum_path(size: Column, weights: Column, batch: Batch, work: Workspace) -> None:
    """Run a batch. Its rows become LEAST, WHEN, and the sum that the session has ADDED so far.

    Operations of equal time run in order of vertex. The tree must come from `boughs.decompose`,
    and a weight plus or minus any of a session's amounts must stay within 2^62 of zero.
    Costs O((n + k log(k n)) / B) misses for k operations.
    """

    def lanes(start: int, stop: int) -> Iterator[Batch]:
        length = min(_LANE_PER_VERTEX * len(size), (stop - start) // _LANES_A_HAND)
        while start < stop:
            last = min(start + max(length, _SHORTEST_LANE), stop) - 1
            end = run_end(batch, WHEN, FIRST_HALF, last)
            yield batch[start:end]
            start = end

    def run_lane(hand: int, lane: Batch) -> None:
        stream, funnel, *stacks = spaces[hand]
        sort_alone(lane, stream, funnel, work)
        run_pass(size, weights, lane, stream, *stacks)

    shares, spaces = whole_runs(batch, FIRST_HALF, work, WHEN, _EFFORT), []
    longest = [max(map(len, lanes(*share)), default=0) for share in shares]
    are_alike = max(longest) <= 2 * min(longest)  # or room for any lane would cost too much
    for rows in [max(longest)] * len(shares) if are_alike else longest:
        words = stream_words(rows), funnel_words(rows, OPERATION_WIDTH)
        stacks = work.table(*PATHS_SHAPE), work.table(*RUNS_SHAPE)
        spaces.append((*map(work.column, words), *stacks))
    work.team.deal(run_lane, [lanes(*share) for share in shares], helping=are_alike)
