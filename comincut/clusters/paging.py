"""Bringing the edges of one range of clusters after another into memory.

To gather a cluster is to read its vertices' runs, which lie all over the graph. Where the graph
does not fit in memory, one scan first deals the runs out to buckets that do.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from comincut.clusters.grouping import START, STOP, Grouping
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table
from comincut.storage.workspace import Workspace

_MEMORY_SHARE = 8  # one part in this many holds a bucket
_MOST_BUCKETS = 80  # at a time: the read-ahead of many more streams would crowd each other out
_ROWS_A_PAGE = 256


def resident_ranges(grouping: Grouping, work: Workspace) -> Iterator[tuple[Grouping, int, int]]:
    """A grouping to use for each range of clusters, with the range. Uses up `grouping`.

    Each range fits in memory, or is a single cluster. Costs O(sort(m)) misses.
    """
    rows = max(1, work.direct_bytes // (_MEMORY_SHARE * EDGE_WIDTH * WORD))
    return _resident(grouping, 0, len(grouping.starts) - 1, rows, work)


def _resident(
    grouping: Grouping, first: int, last: int, rows: int, work: Workspace
) -> Iterator[tuple[Grouping, int, int]]:
    if last - first < 2 or len(grouping.edges) <= rows:
        yield grouping, first, last
        return
    volumes = grouping.volumes[first : last + 1]
    bounds = _bounds(volumes, rows)
    dealt = work.table(volumes[-1] - volumes[0], EDGE_WIDTH)
    offsets = volumes[bounds] - volumes[0]
    limits = grouping.starts[first + bounds]
    _deal(grouping.edges, grouping.runs, grouping.place, limits, offsets, 0 * offsets, dealt)
    for (low, high), (start, stop) in zip(pairwise(bounds), pairwise(offsets), strict=True):
        bucket = dealt[start:stop]
        if len(bucket) <= rows:
            bucket[::_ROWS_A_PAGE, ENDS].max(initial=0)  # reads it ahead, in order
        yield from _resident(grouping._replace(edges=bucket), first + low, first + high, rows, work)


def _bounds(volumes: Column, rows: int) -> Column:
    """Where buckets begin and end. Each is as full as it may be, and has a cluster at least."""
    rows = max(rows, 2 * int(volumes[-1] - volumes[0]) // _MOST_BUCKETS)
    bounds = [0]
    while bounds[-1] < len(volumes) - 1:
        full = int(np.searchsorted(volumes, volumes[bounds[-1]] + rows, "right")) - 1
        bounds.append(max(full, bounds[-1] + 1))
    return np.array(bounds)


@kernel
def _deal(
    edges: Table,
    runs: Table,
    place: NDArray[np.int32],
    limits: Column,
    offsets: Column,
    filled: Column,
    out: Table,
) -> None:
    """Move the runs of the vertices whose places lie within `limits`, and say where they went."""
    for u in range(len(place)):
        if limits[0] <= place[at(u)] < limits[len(limits) - 1]:
            bucket = 0
            for i in range(1, len(limits)):
                bucket += limits[at(i)] <= place[at(u)]
            start, stop = runs[at(u), START], runs[at(u), STOP]
            shift = offsets[at(bucket)] + filled[at(bucket)] - start
            for row in range(start, stop):
                out[at(row + shift), ENDS] = edges[at(row), ENDS]
                out[at(row + shift), WEIGHT] = edges[at(row), WEIGHT]
            runs[at(u), START] = filled[at(bucket)]
            runs[at(u), STOP] = filled[at(bucket)] = filled[at(bucket)] + stop - start
