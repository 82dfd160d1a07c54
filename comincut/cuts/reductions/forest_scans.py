"""Peeling with a pass over the edges for each forest, where memory cannot hold all the forests.

Maximal forests look up the ends of every edge in every pass. Where edges are plentiful, it is
enough to deal their quanta out to the forests at random, so that a pass looks up only its share.
Each such forest grows inside the trees of the one before, so the last one's are joined in all.
"""

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.graphs.union_find import Sets, partition_of, singletons, unite
from comincut.primitives.hashing import random_bits
from comincut.primitives.scan import filled
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

_STRETCH = 1 << 20  # edges that one thread deals while another unites by those before them


def peel_maximal(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """The trees of the last of so many maximal forests."""
    uses, unused = work.array((graph.m,), np.int8), 0
    work.team.spread(_clear, graph.m, uses)
    for _ in range(forests):
        sets = singletons(graph.n, 1, work)
        unused += _peel_one(graph.edges[unused:], quantum, uses[unused:], sets)
    return partition_of(sets, 0, work)


def peel_dealt(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    """The trees of the last of so many forests, each of the quanta that are dealt to it."""
    dealt, spare = (work.column(min(graph.m, _STRETCH)) for _ in range(2))
    trees = Partition(filled(graph.n, 0, work), 1)
    for number in range(forests):
        sets, count = singletons(graph.n, 1, work), 0
        for start in range(0, graph.m, _STRETCH):
            finish = work.team.start(_unite_within, dealt[:count], trees.label, sets)
            count = _deal(graph.edges[start : start + _STRETCH], quantum, forests, number, spare)
            finish()
            dealt, spare = spare, dealt
        _unite_within(dealt[:count], trees.label, sets)
        del trees
        trees = partition_of(sets, 0, work)
        del sets
    return trees


@kernel
def _deal(edges: Table, quantum: int, forests: int, number: int, dealt: Column) -> int:
    """List the ends of the edges that give forest `number` a quantum.

    An edge gives one to each forest in turn, from one drawn at random, while its weight lasts.
    """
    count = 0
    for i in range(len(edges)):
        both = edges[at(i), ENDS]
        turn = number - ((random_bits(0, both) >> 32) * forests >> 31)
        turn = pick(turn < 0, turn + forests, turn)
        dealt[at(count)] = both
        count += (turn + 1) * quantum <= edges[at(i), WEIGHT]
    return count


@kernel
def _unite_within(dealt: Column, label: Column, sets: Sets) -> None:
    for i in range(len(dealt)):
        soon = second_of(dealt[at(min(i + 2 * LOOKAHEAD, len(dealt) - 1))])
        prefetch(label, soon)
        prefetch(sets, soon)
        u, v = first_of(dealt[at(i)]), second_of(dealt[at(i)])
        if label[at(u)] == label[at(v)]:
            unite(sets, 0, u, v)


@kernel
def _clear(start: int, stop: int, uses: NDArray[np.int8]) -> None:
    for i in range(start, stop):
        uses[at(i)] = 0


@kernel
def _peel_one(edges: Table, quantum: int, uses: NDArray[np.int8], sets: Sets) -> int:
    """Grow a forest, and return how many edges at the start are now used up."""
    for i in range(len(edges)):
        prefetch(sets, second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS]))
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        siblings = sets[at(u), 0] == sets[at(v), 0]
        if not siblings and _has_left(edges, uses, i, quantum) and unite(sets, 0, u, v):
            uses[at(i)] += 1
    used_up = 0
    while used_up < len(edges) and not _has_left(edges, uses, used_up, quantum):
        used_up += 1
    return used_up


@inline
def _has_left(edges: Table, uses: NDArray[np.int8], edge: int, quantum: int) -> bool:
    return edges[at(edge), WEIGHT] - uses[at(edge)] * quantum >= quantum
