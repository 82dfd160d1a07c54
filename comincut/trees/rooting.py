"""Rooting a spanning tree by its Euler tour."""

from dataclasses import dataclass

from comincut.primitives.list_ranking import rank_list
from comincut.primitives.lookup import scatter
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class RootedTree:
    """Each vertex's `position` in preorder, and the `size` of the subtree at each position."""

    position: Column
    size: Column


def root_tree(edges: Column, work: Workspace) -> RootedTree:
    """Root the tree whose edges are ``pair(u, v)``, on two or more vertices, at the first u.

    Costs O(sort(n)) misses.

    >>> with Workspace() as work:
    ...     edges = work.column(2)
    ...     edges[:] = [pair(1, 2), pair(0, 2)]
    ...     tree = root_tree(edges, work)
    ...     tree.position.tolist(), tree.size.tolist()
    ([2, 0, 1], [3, 2, 1])
    """
    n = len(edges) + 1
    rank = rank_list(_euler_tour(edges, work), work)
    steps = work.table(len(rank), 2)
    work.team.spread(_describe_steps, len(edges), edges, rank, steps)
    del rank
    tour = scatter(steps, work)
    del steps
    visits, size = work.table(n + 1, 2), work.column(n + 1)
    _visit(edges, tour, visits, size)
    del tour
    return RootedTree(scatter(visits[:n], work), size[:n])


def _euler_tour(edges: Column, work: Workspace) -> Column:
    """The arc that follows each arc. Edge i is arc 2i from u to v, and arc 2i + 1 back."""
    arcs = work.column(2 * len(edges))
    work.team.spread(_list_arcs, len(edges), edges, arcs)
    arcs = sort(arcs, work)
    turns = work.table(len(arcs), 2)
    work.team.spread(_turn, len(arcs), arcs, turns)
    del arcs
    return scatter(turns, work)


@kernel
def _list_arcs(start: int, stop: int, edges: Column, arcs: Column) -> None:
    for i in range(start, stop):
        arcs[at(2 * i)] = pair(first_of(edges[at(i)]), 2 * i)
        arcs[at(2 * i + 1)] = pair(second_of(edges[at(i)]), 2 * i + 1)


@inline
def _same_tail(arcs: Column, i: int, j: int) -> bool:
    return 0 <= j < len(arcs) and first_of(arcs[at(i)]) == first_of(arcs[at(j)])


@kernel
def _turn(start: int, stop: int, arcs: Column, turns: Table) -> None:
    """Having come in against one of a vertex's arcs, leave by its next."""
    first = start
    while _same_tail(arcs, start, first - 1):
        first -= 1
    for i in range(start, stop):
        more = _same_tail(arcs, i, i + 1)
        turns[at(i), KEY] = second_of(arcs[at(i)]) ^ 1
        turns[at(i), VALUE] = second_of(arcs[at(first + (i + 1 - first) * more)])
        first += (i + 1 - first) * (not more)


@kernel
def _describe_steps(start: int, stop: int, edges: Column, rank: Column, steps: Table) -> None:
    """A step down is pair(the vertex reached, its subtree's size), and a step up is 0."""
    for i in range(start, stop):
        there, back = rank[at(2 * i)], rank[at(2 * i + 1)]
        child = second_of(edges[at(i)] >> 32 * (back < there))
        steps[at(2 * i), KEY], steps[at(2 * i + 1), KEY] = min(there, back), max(there, back)
        steps[at(2 * i), VALUE] = pair(child, (abs(there - back) + 1) >> 1)
        steps[at(2 * i + 1), VALUE] = 0


@kernel
def _visit(edges: Column, tour: Column, visits: Table, size: Column) -> None:
    """Number the vertices as the tour reaches them. A spare row in the outputs saves a test."""
    visits[0, KEY], visits[0, VALUE], size[0] = first_of(edges[0]), 0, len(edges) + 1
    count = 1
    for i in range(len(tour)):
        step = tour[at(i)]
        visits[at(count), KEY], visits[at(count), VALUE] = first_of(step), count
        size[at(count)] = second_of(step)
        count += step != 0
