"""Splitting small clusters from start to finish, many in one kernel call.

A piece that waits is a range of `members` and a range of `edges`, in one of their two layers. Its
parts are dealt into the same ranges of the other layer, with their vertices numbered from 0 again.
"""

from typing import NamedTuple

from comincut.clusters.batches import Worker
from comincut.clusters.cutting import Desk, choose_cut, desk_in, desk_words
from comincut.clusters.grouping import Grouping, gather_cluster
from comincut.clusters.peeling import cascade, number_components, protect_cores
from comincut.clusters.rule import Threshold, heaviest_failing
from comincut.graphs.adjacency import list_arcs
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT
from comincut.graphs.union_find import Sets
from comincut.runtime.carving import column_from, numbers_from, table_from
from comincut.runtime.kernels import at, formula, inline, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_FIRST, _N, _FIRST_EDGE, _M, _LAYER, _STRIKES = range(6)  # a row of the stack
_STACK_WIDTH = 6


class _Shelf(NamedTuple):
    members: Table
    edges: Table
    stack: Table
    part: Column
    degree: Column
    spare: Column
    size: Column
    sets: Sets


def splitter(
    ids: Column, size: Column, threshold: Threshold, leader: Column, work: Workspace, n: int, m: int
) -> Worker:
    """A worker that gives each vertex which ends up in a cluster its `leader`, the least there.

    Both `leader` and `size` are by id. If `size` is empty, each vertex stands for one.
    """
    arguments = ids, size, threshold, work.heap_array((splitting_words(n, m),)), n, m, leader
    return lambda grouping, first, last: split_all(grouping, first, last, *arguments)


@formula
def splitting_words(n: int, m: int) -> int:
    return desk_words(n, m) + 2 * EDGE_WIDTH * m + _STACK_WIDTH * (n + 1) + 7 * n


@inline
def _shelf_in(space: Column, n: int, m: int) -> _Shelf:
    edges, space = column_from(space, 2 * m * EDGE_WIDTH)
    members, space = table_from(space, 2, n)
    stack, space = table_from(space, n + 1, _STACK_WIDTH)
    lists, space = table_from(space, 4, n)
    layers, sets = edges.reshape((2, m, EDGE_WIDTH)), numbers_from(space, n)[0].reshape((n, 1))
    return _Shelf(members, layers, stack, lists[0], lists[1], lists[2], lists[3], sets)


@kernel
def split_all(
    grouping: Grouping,
    first: int,
    last: int,
    ids: Column,
    size: Column,
    threshold: Threshold,
    space: Column,
    n: int,
    m: int,
    leader: Column,
) -> None:
    """What a `splitter` does, in `splitting_words` of space for its largest cluster."""
    desk, shelf = desk_in(space, n, m), _shelf_in(space[desk_words(n, m) :], n, m)
    stack = shelf.stack
    for cluster in range(first, last):
        stack[0, _FIRST] = stack[0, _FIRST_EDGE] = stack[0, _LAYER] = stack[0, _STRIKES] = 0
        stack[0, _N] = grouping.starts[cluster + 1] - grouping.starts[cluster]
        stack[0, _M] = gather_cluster(grouping, cluster, ids, shelf.edges[0], shelf.members[0])
        height = 1
        while height:
            height += _step(height - 1, size, threshold, shelf, desk, leader) - 1


@inline
def _step(
    top: int, sizes: Column, threshold: Threshold, shelf: _Shelf, desk: Desk, leader: Column
) -> int:
    """Put the parts of the stack's top piece in its place, and return their number."""
    row = shelf.stack[top]
    n, members = row[_N], shelf.members[row[_LAYER]][row[_FIRST] :]
    edges = shelf.edges[row[_LAYER]][row[_FIRST_EDGE] : row[_FIRST_EDGE] + row[_M]]
    part, degree, size, total = shelf.part[:n], shelf.degree[:n], shelf.size[:n], 0
    for v in range(n):
        size[at(v)], degree[at(v)] = sizes[at(members[at(v)])] if len(sizes) else 1, 0
        total += size[at(v)]
    if total < 2:
        return 0
    for i in range(len(edges)):
        degree[at(first_of(edges[at(i), ENDS]))] += edges[at(i), WEIGHT]
        degree[at(second_of(edges[at(i), ENDS]))] += edges[at(i), WEIGHT]
    count, strikes, limit = int(n == 1), row[_STRIKES], heaviest_failing(threshold, total)
    if protect_cores(size, degree) <= limit:
        list_arcs(edges, desk.net.starts[: n + 2], desk.net.arcs)
        cascade(desk.net.starts, desk.net.arcs, degree, threshold, total, shelf.spare, part)
    elif limit == 0:  # to pass is to be connected
        for v in range(n):
            part[at(v)] = 0
        count = number_components(edges, shelf.sets, part)
    elif n > 1:
        count, strikes = choose_cut(edges, size, threshold, strikes, desk, part)
    if count == 1:
        for v in range(n):
            leader[at(members[at(v)])] = members[0]
        return 0
    count = count or number_components(edges, shelf.sets, part)
    _deal(members, edges, part, strikes, shelf, shelf.stack[top:], count)
    return count


@inline
def _deal(
    members: Column,
    edges: Table,
    part: Column,
    strikes: int,
    shelf: _Shelf,
    rows: Table,
    count: int,
) -> None:
    """Write `count` parts over the piece in the first of `rows`. Most of it keeps its strikes."""
    first, first_edge, layer = rows[0, _FIRST], rows[0, _FIRST_EDGE], 1 - rows[0, _LAYER]
    new_id, new_members, new_edges = shelf.spare, shelf.members[layer], shelf.edges[layer]
    for p in range(count):
        rows[at(p), _N] = rows[at(p), _M] = 0
    for v in range(len(part)):
        if part[at(v)] != NONE:
            new_id[at(v)] = rows[at(part[at(v)]), _N]
            rows[at(part[at(v)]), _N] += 1
    for i in range(len(edges)):
        p = part[at(first_of(edges[at(i), ENDS]))]
        if p != NONE:  # room for some edges that leave the part costs less than to look
            rows[at(p), _M] += 1
    for p in range(count):
        row = rows[at(p)]
        row[_FIRST], row[_FIRST_EDGE], row[_LAYER] = first, first_edge, layer
        row[_STRIKES] = strikes if 2 * row[_N] > len(part) else 0
        first, first_edge, row[_M] = first + row[_N], first_edge + row[_M], 0
    for v in range(len(part)):
        if part[at(v)] != NONE:
            new_members[at(rows[at(part[at(v)]), _FIRST] + new_id[at(v)])] = members[at(v)]
    for i in range(len(edges)):
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        p = part[at(u)]
        if p != NONE and p == part[at(v)]:
            to = rows[at(p), _FIRST_EDGE] + rows[at(p), _M]
            new_edges[at(to), ENDS] = pair(new_id[at(u)], new_id[at(v)])
            new_edges[at(to), WEIGHT] = edges[at(i), WEIGHT]
            rows[at(p), _M] += 1
