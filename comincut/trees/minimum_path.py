"""Batched AddPath and MinPath on a tree, by merges.

An operation adds an amount to every vertex from its own up to the root, and then asks for the least
weight on that way. One pass over the tree in preorder merges the operations on each path of last
children, and hands the merged run to the path above. Merges are balanced by operation count and
done as soon as they are due, so small ones happen in cache, whatever its size.
"""

from typing import TypeAlias

from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace
from comincut.trees.minimum_prefix import (
    AMOUNT,
    ANSWER,
    PREFIX,
    STREAM_WIDTH,
    TIME,
    UNBOUNDED,
    enter,
    merge_runs,
)

# An operation. WHEN is pair(session, step), and each session starts from the original weights.
VERTEX, WHEN, ADDS = range(3)
OPERATION_WIDTH = 3

Batch: TypeAlias = Table  # operations by lane, vertex and time; VERTEX holds pair(lane, vertex)
_LANE_PER_VERTEX = 4  # operations

# The open paths, innermost last, and the runs that each has not merged yet.
_END, _FIRST_RUN, _UNCLAIMED = range(3)
_START, _WEIGHT = range(2)
_MOST_PATHS = 34
_MOST_RUNS = _MOST_PATHS * 48


def make_batch(operations: Table, n: int, work: Workspace) -> Batch:
    """Arrange operations, given in time order, for a tree of `n` vertices. Uses them up.

    Sessions are independent, so they are dealt into lanes that are long enough to pay for a pass
    over the tree. Costs O(sort(k)) misses for k operations.
    """
    hands = work.team.hands_for(len(operations))
    _assign_lanes(operations, hands * max(1, len(operations) // (hands * _LANE_PER_VERTEX * n)))
    return sort(operations, work)


def minimum_path(size: Column, weights: Column, batch: Batch, sign: int, work: Workspace) -> Table:
    """Run a batch, with its amounts times `sign`: rows of TIME, AMOUNT and ANSWER, in time order.

    Operations of equal time run in order of vertex. The tree must come from `boughs.decompose`,
    and a weight plus any of a session's amounts must stay within 2^62 of zero.
    Costs O((n + k log(k n)) / B) misses for k operations.
    """
    stream = work.table(2 * len(batch), STREAM_WIDTH)  # the second half is room to merge in
    calls = []
    for share in work.team.shares(len(batch)):
        start, stop = (_lane_boundary(batch, row) for row in share)
        stacks = work.table(_MOST_PATHS, 3), work.table(_MOST_RUNS, 2)
        calls.append((start, stop, size, weights, sign, batch, stream, *stacks))
    work.team.run(_run_lanes, calls)
    return work.shrink(stream, len(batch))


@kernel
def _assign_lanes(operations: Table, lanes: int) -> None:
    length = -(-len(operations) // lanes)
    session, lane = -1, 0
    for i in range(len(operations)):
        if first_of(operations[at(i), WHEN]) != session:
            session, lane = first_of(operations[at(i), WHEN]), i // length
        operations[at(i), VERTEX] = pair(lane, operations[at(i), VERTEX])


@kernel
def _lane_boundary(batch: Batch, row: int) -> int:
    """The first row from `row` on that starts a lane."""
    while 0 < row < len(batch) and first_of(batch[row, VERTEX]) == first_of(batch[row - 1, VERTEX]):
        row += 1
    return row


@inline
def _settle(stream: Table, spare: int, runs: Table, first: int, top: int, all_of: bool) -> int:
    """Merge a path's runs: `all_of` them, or until each is over twice as long as the next but one.

    The runs are rows `first` to `top` - 1, and row `top` holds where the last one stops.
    """
    while top - first >= 2:
        run, stop = top - 2, runs[top, _START]
        last = stop - runs[top - 1, _START]
        middle = runs[top - 1, _START] - runs[run, _START]
        if run > first:
            earlier = runs[run, _START] - runs[run - 1, _START]
            if earlier <= last or (not all_of and earlier <= 2 * middle):
                run -= 1
        if run == top - 2 and not all_of:
            break
        upper, lower = runs[run, _WEIGHT], runs[run + 1, _WEIGHT]
        start, split, end = runs[run, _START], runs[run + 1, _START], runs[run + 2, _START]
        merge_runs(stream, spare, start, split, end, upper, lower)
        top -= 1
        runs[run, _WEIGHT] = min(upper, lower)
        runs[run + 1, _START], runs[run + 1, _WEIGHT] = end, runs[run + 2, _WEIGHT]
        runs[top, _START] = stop
    return top


@kernel
def _run_lanes(
    row: int,
    stop: int,
    size: Column,
    weights: Column,
    sign: int,
    batch: Batch,
    stream: Table,
    paths: Table,
    runs: Table,
) -> None:
    top = vertex = lane = 0
    path, spare = -1, len(batch) + row
    while row < stop or path >= 0:
        if path < 0:
            vertex, lane = 0, first_of(batch[row, VERTEX])
        target = len(size)
        if row < stop and first_of(batch[at(row), VERTEX]) == lane:
            target = second_of(batch[at(row), VERTEX])
        start = row
        if path >= 0 and target >= paths[path, _END]:
            # The path is over. Its operations enter the one above, below the vertices passed there.
            top = _settle(stream, spare, runs, paths[path, _FIRST_RUN], top, True) - 1
            start, vertex = runs[top, _START], paths[path, _END]
            path -= 1
            if path < 0:
                enter(stream, start, row, UNBOUNDED)
                continue
        else:
            while vertex <= target:
                end = vertex + size[at(vertex)]
                if end <= target:
                    vertex = end
                    continue
                if path < 0 or end < paths[path, _END]:
                    path += 1
                    paths[path, _END], paths[path, _FIRST_RUN] = end, top
                    paths[path, _UNCLAIMED] = UNBOUNDED
                paths[path, _UNCLAIMED] = min(paths[path, _UNCLAIMED], weights[at(vertex)])
                vertex += 1
            while row < stop and batch[at(row), VERTEX] == pair(lane, target):
                stream[at(row), TIME] = batch[at(row), WHEN]
                stream[at(row), AMOUNT] = sign * batch[at(row), ADDS]
                stream[at(row), ANSWER] = stream[at(row), PREFIX] = UNBOUNDED
                row += 1
        # Vertices that no operation enters at see just what the next run down the path sees.
        weight, paths[path, _UNCLAIMED] = paths[path, _UNCLAIMED], UNBOUNDED
        enter(stream, start, row, weight)
        runs[top, _START], runs[top, _WEIGHT], runs[top + 1, _START] = start, weight, row
        top = _settle(stream, spare, runs, paths[path, _FIRST_RUN], top + 1, False)
