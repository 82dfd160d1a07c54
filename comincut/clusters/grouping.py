"""A graph's vertices in the order of their clusters, and each cluster's own graph on demand.

The edges are sorted by their first ends, so each vertex has a run of them. A cluster's edges are
those in its vertices' runs that end in it too, and they come out sorted.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.runtime.carving import column_from, numbers_from, table_from
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, formula, inline, kernel
from comincut.runtime.records import NONE, WORD, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

START, STOP = 0, 1
_HEAP_SHARE = 8  # the rest of the memory is for the edges' pages


@dataclass(frozen=True)
class Piece:
    """A cluster's own graph. `ids` ascends, and gives each vertex's number in the input."""

    graph: Graph
    ids: Column


class Grouping(NamedTuple):
    """Cluster c has the vertices ``order[starts[c]:starts[c + 1]]``, ascending.

    `place` is each vertex's position in `order`, or `NONE`, and `runs` the START and the STOP of
    its rows in `edges`. `volumes` adds up the lengths of those runs before each cluster.
    """

    edges: Table
    runs: Table
    order: Column
    place: NDArray[np.int32]
    starts: Column
    volumes: Column


def group(graph: Graph, clusters: Partition, work: Workspace) -> Grouping:
    """A vertex whose label is `NONE` is in no cluster. One scan of the edges."""
    n, bounds = graph.n, clusters.count + 2
    starts, volumes = random_access(bounds, work), random_access(bounds, work)
    runs, order, place = work.table(n, 2), random_access(n, work), work.array((n,), np.int32)
    work.team.spread(_find_runs, n, graph.edges, runs)
    _sort_by_cluster(clusters.label, runs, order, place, starts, volumes)
    return Grouping(graph.edges, runs, order, place, starts[:-1], volumes[:-1])


@formula
def grouping_words(n: int, count: int) -> int:
    return 4 * n + 2 * (count + 2)


@inline
def group_in(space: Column, edges: Table, label: Column, count: int) -> Grouping:
    """As `group`, within a kernel, in `grouping_words` of space."""
    runs, space = table_from(space, len(label), 2)
    order, space = column_from(space, len(label))
    place, space = numbers_from(space, len(label))
    starts, space = column_from(space, count + 2)
    volumes, _ = column_from(space, count + 2)
    _find_runs(0, len(label), edges, runs)
    _sort_by_cluster(label, runs, order, place, starts, volumes)
    return Grouping(edges, runs, order, place, starts[:-1], volumes[:-1])


def piece_of(grouping: Grouping, cluster: int, ids: Column, work: Workspace) -> Piece:
    """Copy a cluster out of the graph whose vertices have these `ids`."""
    start, stop = grouping.starts[cluster : cluster + 2].tolist()
    if stop - start == len(ids):
        return Piece(Graph(len(ids), grouping.edges), ids)
    edges = work.table(grouping.volumes[cluster + 1] - grouping.volumes[cluster], EDGE_WIDTH)
    own_ids = work.column(stop - start)
    m = gather_cluster(grouping, cluster, ids, edges, own_ids)
    return Piece(Graph(stop - start, work.shrink(edges, m)), own_ids)


def random_access(length: int, work: Workspace) -> Column:
    """A column that will be written at random: on the heap, if it is a small part of it."""
    fits = length * WORD * _HEAP_SHARE <= work.heap_room
    return work.heap_array((length,)) if fits else work.column(length)


@kernel
def gather_cluster(grouping: Grouping, cluster: int, ids: Column, out: Table, own: Column) -> int:
    """Write a cluster's edges, with its vertices numbered from 0, and their ids. Returns m."""
    edges, runs, order, place = grouping.edges, grouping.runs, grouping.order, grouping.place
    start, stop, m = grouping.starts[cluster], grouping.starts[cluster + 1], 0
    last = grouping.starts[len(grouping.starts) - 1] - 1
    for i in range(start, stop):
        soon, sooner = order[at(min(i + LOOKAHEAD, last))], order[at(min(i + LOOKAHEAD // 2, last))]
        prefetch(runs, soon)
        prefetch(ids, soon)
        prefetch(place, soon)
        prefetch(edges, runs[at(sooner), START])
        prefetch(edges, runs[at(sooner), STOP] - 1)
        u = order[at(i)]
        own[at(i - start)] = ids[at(u)]
        for row in range(runs[at(u), START], runs[at(u), STOP]):
            v = place[at(second_of(edges[at(row), ENDS]))] - start
            out[at(m), ENDS], out[at(m), WEIGHT] = pair(i - start, v), edges[at(row), WEIGHT]
            m += int(at(v) < at(stop - start))
    return m


@kernel
def _find_runs(start: int, stop: int, edges: Table, runs: Table) -> None:
    row = _first_row(edges, start)
    for u in range(start, stop):
        runs[at(u), START] = row
        while row < len(edges) and first_of(edges[at(row), ENDS]) == u:
            row += 1
        runs[at(u), STOP] = row


@inline
def _first_row(edges: Table, u: int) -> int:
    low, high = 0, len(edges) if u else 0
    while low < high:
        middle = (low + high) >> 1
        if first_of(edges[at(middle), ENDS]) < u:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def _sort_by_cluster(
    label: Column,
    runs: Table,
    order: Column,
    place: NDArray[np.int32],
    starts: Column,
    volumes: Column,
) -> None:
    for c in range(len(starts)):
        starts[at(c)] = volumes[at(c)] = 0
    for v in range(len(label)):
        if label[at(v)] != NONE:
            starts[at(label[at(v)] + 2)] += 1
            volumes[at(label[at(v)] + 1)] += runs[at(v), STOP] - runs[at(v), START]
    for c in range(1, len(starts)):
        starts[at(c)] += starts[at(c - 1)]
        volumes[at(c)] += volumes[at(c - 1)]
    for v in range(len(label)):
        place[at(v)] = NONE
        if label[at(v)] != NONE:
            position = place[at(v)] = starts[at(label[at(v)] + 1)]
            order[at(position)], starts[at(label[at(v)] + 1)] = v, position + 1
