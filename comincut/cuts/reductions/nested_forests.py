"""Peeling all forests in one pass, with each vertex's parents side by side in memory.

An edge joins the first forests in which it closes no cycle, so each forest's trees lie within those
of the one before. Where edges are plentiful, they are dealt at random to two such nests, of half
the forests each, which two threads can grow. Vertices must then be connected in both.
"""

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.union_find import Sets, find, partition_of, singletons, unite
from comincut.primitives.hashing import random_bits
from comincut.primitives.pieces import pieces
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

_STRETCH = 1 << 21  # edges that both threads finish before either goes on, to share their reading
_HANDFUL = 1 << 15  # edges that stay in the processor's cache once they are dealt


def peel_nested(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """The trees of the last of so many maximal forests."""
    sets = singletons(graph.n, forests, work)
    _grow(graph.edges, quantum, sets)
    return partition_of(sets, forests - 1, work)


def peel_two_nests(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """Groups that two or more forests all connect. They are the same on any number of threads."""
    first = forests // 2
    nests = [singletons(graph.n, count, work) for count in (first, forests - first)]
    hands = [(nest, sets, work.table(_HANDFUL, EDGE_WIDTH)) for nest, sets in enumerate(nests)]

    def grow(edges: Table, nest: int, sets: Sets, dealt: Table) -> None:
        for piece in pieces(len(edges), _HANDFUL):
            _grow(dealt[: _deal(edges[piece], first, forests, nest, dealt)], quantum, sets)

    for stretch in pieces(graph.m, _STRETCH):
        work.team.run(grow, [(graph.edges[stretch], *hand) for hand in hands])
    label = work.column(graph.n)
    return Partition(label, _number_in_both(*nests, label))


@kernel
def _deal(edges: Table, first: int, forests: int, nest: int, dealt: Table) -> int:
    """List the edges of one nest. Each draws a forest, and so many `first` ones are in nest 0."""
    count = 0
    for i in range(len(edges)):
        both = edges[at(i), ENDS]
        dealt[at(count), ENDS], dealt[at(count), WEIGHT] = both, edges[at(i), WEIGHT]
        count += ((random_bits(0, both) >> 32) * forests >> 31 >= first) == nest
    return count


@kernel
def _grow(edges: Table, quantum: int, sets: Sets) -> None:
    forests = sets.shape[1]
    for i in range(len(edges)):
        soon = second_of(edges[at(min(i + 2 * LOOKAHEAD, len(edges) - 1)), ENDS])
        prefetch(sets, soon)
        prefetch(sets, soon + 1)
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        forest, weight = _first_apart(sets, u, v), edges[at(i), WEIGHT]
        while forest < forests and weight >= quantum:
            unite(sets, forest, u, v)
            forest, weight = forest + 1, weight - quantum


@inline
def _first_apart(sets: Sets, u: int, v: int) -> int:
    """The first forest that does not connect u to a greater v. In none where v is a root is it."""
    high, span = 0, sets.shape[1]
    while span > 1:
        half = span >> 1
        high, span = pick(sets[at(v), at(high + half - 1)] != v, high + half, high), span - half
    high += sets[at(v), at(high)] != v
    low, probe = 0, high - 1
    while low < high:
        if find(sets, probe, u) == find(sets, probe, v):
            low = probe + 1
        else:
            high = probe
        probe = (low + high) >> 1
    return low


@kernel
def _number_in_both(one: Sets, other: Sets, label: Column) -> int:
    """A vertex joins its root in either last forest, if the other one connects them too."""
    last, other_last, count = one.shape[1] - 1, other.shape[1] - 1, 0
    for v in range(len(label)):
        a = one[at(v), at(last)] = one[at(one[at(v), at(last)]), at(last)]
        b = other[at(v), at(other_last)] = other[at(other[at(v), at(other_last)]), at(other_last)]
        leader = a if other[at(a), at(other_last)] == b else b if one[at(b), at(last)] == a else v
        label[at(v)] = count
        label[at(v)] = label[at(leader)]
        count += leader == v
    return count
