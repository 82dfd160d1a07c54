"""One pass of a batch of path operations over a tree in preorder.

It merges the operations on each path of last children, and hands the merged run to the path above.
Merges are balanced by operation count and done as soon as they are due, so small ones happen in
cache, whatever its size.
"""

from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of
from comincut.trees.minimum_prefix import (
    ANSWER,
    PREFIX,
    SPARE_RECORDS,
    STREAM_WIDTH,
    TIME,
    TOTAL,
    UNBOUNDED,
    enter,
    merge_runs,
)

# An operation, and what it becomes once it has run. WHEN is pair(session, step).
VERTEX, WHEN, ADDS = range(3)
LEAST, ADDED = VERTEX, ADDS
OPERATION_WIDTH = 3

# The open paths, innermost last, and the runs that each has not merged yet.
_END, _FIRST_RUN, _UNCLAIMED = range(3)
_START, _WEIGHT = range(2)
PATHS_SHAPE = 34, 3
RUNS_SHAPE = 34 * 48, 2


def stream_words(operations: int) -> int:
    """The length of a stream for so many operations. Its second half is room to merge in."""
    return (2 * operations + 1 + SPARE_RECORDS) * STREAM_WIDTH


@inline
def _settle(stream: Column, spare: int, runs: Table, first: int, top: int, all_of: bool) -> int:
    """Merge a path's runs: `all_of` them, or until each is over twice as long as the next but one.

    The runs are rows `first` to `top` - 1, and row `top` holds where the last one stops.
    """
    while top - first >= 2:
        run, stop = top - 2, runs[at(top), _START]
        last = stop - runs[at(top - 1), _START]
        middle = runs[at(top - 1), _START] - runs[at(run), _START]
        if run > first:
            earlier = runs[at(run), _START] - runs[at(run - 1), _START]
            if earlier <= last or (not all_of and earlier <= 2 * middle):
                run -= 1
        if run == top - 2 and not all_of:
            break
        one, two, beyond = at(run), at(run + 1), at(run + 2)
        upper, lower, end = runs[one, _WEIGHT], runs[two, _WEIGHT], runs[beyond, _START]
        merge_runs(stream, spare, runs[one, _START], runs[two, _START], end, upper, lower)
        top -= 1
        runs[one, _WEIGHT] = min(upper, lower)
        runs[two, _START], runs[two, _WEIGHT] = end, runs[beyond, _WEIGHT]
        runs[at(top), _START] = stop
    return top


@inline
def _load(operations: Table, row: int, stream: Column) -> int:
    """Start the records of the operations at one vertex, and return the row after them."""
    vertex, session, total = operations[at(row), VERTEX], -1, 0
    while row < len(operations) and operations[at(row), VERTEX] == vertex:
        time, record = operations[at(row), WHEN], row * STREAM_WIDTH
        total = pick(first_of(time) == session, total, 0) + operations[at(row), ADDS]
        stream[at(record + TIME)], stream[at(record + TOTAL)] = time, total
        stream[at(record + ANSWER)] = stream[at(record + PREFIX)] = UNBOUNDED
        session, row = first_of(time), row + 1
    return row


@kernel
def run_pass(
    size: Column, weights: Column, operations: Table, stream: Column, paths: Table, runs: Table
) -> None:
    """Replace operations, sorted by vertex and then time, by their results in time order."""
    row = top = vertex = 0
    path, spare = -1, (len(operations) + 1) * STREAM_WIDTH
    while True:
        target = operations[at(row), VERTEX] if row < len(operations) else len(size)
        start = row * STREAM_WIDTH
        ended = path >= 0 and target >= paths[at(path), _END]
        if path >= 0:
            top = _settle(stream, spare, runs, paths[at(path), _FIRST_RUN], top, ended)
        if ended:
            # The path's operations enter the one above, below the vertices passed there.
            top -= 1
            start, vertex = runs[at(top), _START], paths[at(path), _END]
            path -= 1
            if path < 0:
                break
        else:
            while vertex <= target:
                end = vertex + size[at(vertex)]
                if end <= target:
                    vertex = end
                    continue
                if path < 0 or end < paths[at(path), _END]:
                    path += 1
                    paths[at(path), _END], paths[at(path), _FIRST_RUN] = end, top
                    paths[at(path), _UNCLAIMED] = UNBOUNDED
                paths[at(path), _UNCLAIMED] = min(paths[at(path), _UNCLAIMED], weights[at(vertex)])
                vertex += 1
            row = _load(operations, row, stream)
        # Vertices that no operation enters at see just what the next run down the path sees.
        weight, paths[at(path), _UNCLAIMED] = paths[at(path), _UNCLAIMED], UNBOUNDED
        enter(stream, start, row * STREAM_WIDTH, weight)
        runs[at(top), _START], runs[at(top), _WEIGHT] = start, weight
        top += 1
        runs[at(top), _START] = row * STREAM_WIDTH
    for row in range(len(operations)):
        record = row * STREAM_WIDTH
        operations[at(row), LEAST] = min(stream[at(record + ANSWER)], stream[at(record + PREFIX)])
        operations[at(row), WHEN] = stream[at(record + TIME)]
        operations[at(row), ADDED] = stream[at(record + TOTAL)]
