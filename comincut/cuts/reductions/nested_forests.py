"""Peeling all forests in one pass, with each vertex's parents side by side in memory.

An edge joins the first forests in which it closes no cycle, so each forest's trees lie within those
of the one before. Where edges are plentiful, they are dealt at random to two such nests, of half
the forests each, which two threads can grow. Vertices must then be connected in both.
"""

import math

import numpy as np

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.union_find import Sets, find, partition_of, singletons, unite
from comincut.primitives.hashing import coin, random_bits
from comincut.primitives.pieces import pieces
from comincut.primitives.random_writes import spare_heap
from comincut.primitives.scan import filled
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, WORD, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_STRETCH = 1 << 19  # edges that are dealt at a time, half by each thread
_PROBES = 8


def peel_nested(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """The trees of the last of so many maximal forests."""
    sets = _nest(graph.n, forests, work)
    _grow(graph.edges, quantum, sets)
    return partition_of(sets, forests - 1, work)


def peel_two_nests(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """Groups that two or more forests all connect. They are the same on any number of threads."""
    nests = [_nest(graph.n, count, work) for count in (forests // 2, forests - forests // 2)]
    shape = 2, 2, min(_STRETCH, graph.m) // 2 + 1, EDGE_WIDTH
    has_room = WORD * math.prod(shape) <= spare_heap(work)  # a file would be written out each time
    hands = work.heap_array(shape) if has_room else work.array(shape, np.int64)

    def grow(sets: Sets, dealt: Table, counts: tuple[int, int]) -> None:
        for edges, count in zip(dealt, counts, strict=True):
            _grow(edges[:count], quantum, sets)

    for stretch in pieces(graph.m, _STRETCH):
        halves = zip(np.array_split(graph.edges[stretch], 2), *hands, strict=True)
        counts = zip(*work.team.run(_deal, halves), strict=True)
        work.team.run(grow, zip(nests, hands, counts, strict=True))
    label = work.column(graph.n)
    leaders = filled(1 << (graph.n // 16 + _PROBES).bit_length(), NONE, work)
    return Partition(label, _intersect(nests[0], nests[1], leaders, label))


@kernel
def _deal(edges: Table, one: Table, other: Table) -> tuple[int, int]:
    """List each edge for one nest or the other, and count both lists."""
    ones = 0
    for i in range(len(edges)):
        both, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        one[at(ones), ENDS], one[at(ones), WEIGHT] = both, weight
        other[at(i - ones), ENDS], other[at(i - ones), WEIGHT] = both, weight
        ones += coin(both)
    return ones, len(edges) - ones


def _nest(n: int, forests: int, work: Workspace) -> Sets:
    """A further column holds each vertex's reach: the number of forests in which it has an edge."""
    sets = singletons(n, forests + 1, work)
    work.team.spread(_clear_reach, n, sets)
    return sets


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


@kernel
def _intersect(one: Sets, other: Sets, leaders: Column, label: Column) -> int:
    """Number the vertices by their pair of last trees.

    `leaders` is a hash table of each pair's first vertex. One that finds it crowded stays alone.
    """
    count = 0
    for v in range(len(label)):
        a, b, leader = _flatten(one, v), _flatten(other, v), v
        if a < v and b < v:
            leader = _leader(v, pair(a, b), one, other, leaders)
        label[at(v)] = count
        label[at(v)] = label[at(leader)]
        count += leader == v
    return count


@inline
def _flatten(sets: Sets, v: int) -> int:
    """Hang v from its root in the last forest, as all before it are."""
    last = at(sets.shape[1] - 2)
    root = sets[at(v), last] = sets[at(sets[at(v), last]), last]
    return root


@inline
def _leader(v: int, roots: int, one: Sets, other: Sets, leaders: Column) -> int:
    for probe in range(_PROBES):
        slot = at(random_bits(probe, roots) & len(leaders) - 1)
        if leaders[slot] == NONE:
            root = max(first_of(roots), second_of(roots))
            leaders[slot] = root if _roots(root, one, other) == roots else v
        if _roots(leaders[slot], one, other) == roots:
            return leaders[slot]
    return v


@inline
def _roots(v: int, one: Sets, other: Sets) -> int:
    return pair(one[at(v), at(one.shape[1] - 2)], other[at(v), at(other.shape[1] - 2)])
