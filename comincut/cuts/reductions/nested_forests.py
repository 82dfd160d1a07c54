"""Peeling all forests in one pass, with each vertex's parents side by side in memory.

An edge joins the first forests in which it closes no cycle, so each forest's trees lie within those
of the one before.
"""

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.graphs.union_find import Sets, find, partition_of, singletons, unite
from comincut.primitives.pieces import fetched_ahead
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Table, first_of, second_of
from comincut.storage.workspace import Workspace


def peel_nested(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """The trees of the last of so many maximal forests."""
    # A further column holds each vertex's reach: the number of forests in which it has an edge.
    sets = singletons(graph.n, forests + 1, work)
    work.team.spread(_clear_reach, graph.n, sets)
    for edges in fetched_ahead(graph.edges, graph.m, work.team):
        _grow(edges, quantum, sets)
    return partition_of(sets, forests - 1, work)


@kernel
def _clear_reach(start: int, stop: int, sets: Sets) -> None:
    for v in range(start, stop):
        sets[at(v), at(sets.shape[1] - 1)] = 0


@kernel
def _grow(edges: Table, quantum: int, sets: Sets) -> None:
    forests = sets.shape[1] - 1
    for i in range(len(edges)):
        _read_ahead(edges, i, sets)
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        reach_u, reach_v = sets[at(u), at(forests)], sets[at(v), at(forests)]
        weight, last = edges[at(i), WEIGHT], max(reach_v - 1, 0)
        are_joined = (sets[at(u), at(last)] == sets[at(v), at(last)]) | (reach_v == 0)
        if are_joined & (at(weight - quantum) < at(quantum)):  # most edges: v enters one more
            sets[at(v), at(reach_v)], forest = sets[at(u), at(reach_v)], min(reach_v + 1, forests)
        else:
            forest = _first_apart(sets, u, v, min(reach_u, reach_v))
            while forest < forests and weight >= quantum:
                unite(sets, forest, u, v)
                forest, weight = forest + 1, weight - quantum
        sets[at(u), at(forests)] = max(reach_u, forest)
        sets[at(v), at(forests)] = max(reach_v, forest)


@inline
def _read_ahead(edges: Table, i: int, sets: Sets) -> None:
    """Start to load a later edge's far end, and for a nearer one the parent to be asked first."""
    reach, last = at(sets.shape[1] - 1), len(edges) - 1
    later = second_of(edges[at(min(i + 2 * LOOKAHEAD, last)), ENDS])
    prefetch(sets, later)
    prefetch(sets, later + 1)
    both = edges[at(min(i + LOOKAHEAD // 2, last)), ENDS]
    u, v = at(first_of(both)), at(second_of(both))
    prefetch(sets, sets[v, at(max(min(sets[v, reach] - 1, sets[u, reach]), 0))])


@inline
def _first_apart(sets: Sets, u: int, v: int, known: int) -> int:
    """The first forest that does not connect two vertices, which is at most number `known`."""
    low, high, probe = 0, known, known - 1
    while low < high:
        if find(sets, probe, u) == find(sets, probe, v):
            low = probe + 1
        else:
            high = probe
        probe = (low + high) >> 1
    return low
