"""Peeling forests, after Nagamochi and Ibaraki.

Take maximal spanning forests off the graph one after another, each using up a quantum of its
edges' weights. Vertices that the last forest connects are connected in all of them. If the quanta
add up to the best cut so far, no lighter cut can separate those vertices.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from comincut.cuts.reductions.forest_scans import peel_dealt, peel_maximal
from comincut.cuts.reductions.nested_forests import peel_nested
from comincut.cuts.reductions.seeded_forests import peel_seeded, seeds_fit
from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.ranks import ranked_at_random, rows_of
from comincut.graphs.spanning_forest import minimum_spanning_forest
from comincut.primitives.forms import semi_external_form
from comincut.primitives.random_writes import writable_bytes
from comincut.primitives.scan import select
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

# The edges of a regular graph fill half of the forests, and leave the last ones empty.
_LEAST_FILL = 0.6
_MOST_LOST = 1 / 4  # of the vertices, by all dealt forests together
# Seeds lose few vertices where there are so many quanta a forest, and edges, for each vertex.
_RICH_FILL, _RICH_EDGES = 1.5, 6
_WORTH_SEEDS = 1 << 14  # edges


def peel_forests(
    graph: Graph, weight: int, best: int, work: Workspace, patient: bool = False
) -> Partition | None:
    """Groups that no cut lighter than `best` splits, or `None` where peeling would not pay.

    `weight` is that of all the edges. Costs O(log n) spanning forests, unless `patient`.
    """
    quantum, forests, can_fill = plan = _plan(graph, weight, best, work)
    if not can_fill(_LEAST_FILL):
        return None
    if merged := _try_seeds(graph, *plan, work):
        return merged
    if (forests + 1) * graph.n * np.dtype(np.int32).itemsize <= writable_bytes(work):
        return peel_nested(graph, quantum, forests, work)
    if forests <= graph.n.bit_length():
        return _peel_in_turn(graph, quantum, forests, can_fill, work)
    return _peel_by_sorts(graph, quantum, forests, work) if patient else None


def peel_expander(graph: Graph, weight: int, best: int, work: Workspace) -> Partition | None:
    """As `peel_forests`, but only by seeds, which cost little where they fail."""
    return _try_seeds(graph, *_plan(graph, weight, best, work), work)


def count_quanta(graph: Graph, quantum: int, most: int, work: Workspace) -> int:
    """The whole quanta in the edges' weights, up to `most` in each."""
    return sum(work.team.spread(_count_quanta, graph.m, graph.edges, quantum, most))


def _try_seeds(
    graph: Graph, quantum: int, forests: int, can_fill: Callable[[float], bool], work: Workspace
) -> Partition | None:
    is_rich = graph.m >= max(_WORTH_SEEDS, _RICH_EDGES * graph.n)
    if is_rich and forests > 1 and seeds_fit(graph.n, forests, work) and can_fill(_RICH_FILL):
        merged = peel_seeded(graph, quantum, forests, work)
        if merged and 2 * merged.count <= graph.n:
            return merged
    return None


def _plan(
    graph: Graph, weight: int, best: int, work: Workspace
) -> tuple[int, int, Callable[[float], bool]]:
    """The quantum, the number of forests, and a test that takes one scan at the most.

    The test tells whether each forest can have so many quanta a vertex.
    """
    quantum = max(1, min(best, weight // max(1, 2 * graph.m)))
    forests = -(-best // quantum)
    quantum = -(-best // forests)

    @cache
    def quanta() -> int:
        return count_quanta(graph, quantum, forests, work)

    def can_fill(fill: float) -> bool:
        needed = fill * forests * graph.n
        if weight < needed * quantum:
            return False
        return (quantum == 1 and graph.m >= needed) or quanta() >= needed

    return quantum, forests, can_fill


def _peel_by_scans(
    graph: Graph, quantum: int, forests: int, can_fill: Callable[[float], bool], work: Workspace
) -> Partition:
    # A forest that is dealt f quanta a vertex loses about exp(-2f) of the vertices.
    if can_fill(math.log(forests / _MOST_LOST) / 2):
        merged = peel_dealt(graph, quantum, forests, work)
        if 2 * merged.count <= graph.n:
            return merged
    return peel_maximal(graph, quantum, forests, work)


@semi_external_form(_peel_by_scans)
def _peel_in_turn(
    graph: Graph, quantum: int, forests: int, can_fill: Callable[[float], bool], work: Workspace
) -> Partition:
    return _peel_by_sorts(graph, quantum, forests, work)


def _peel_by_sorts(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition:
    edges = graph.edges
    for number in range(forests):
        edges = select(_remaining, len(edges), EDGE_WIDTH, work, edges, quantum)
        forest = minimum_spanning_forest(graph.n, ranked_at_random(edges, number, work), work)
        _spend(edges, rows_of(forest.ranks, len(edges), work), quantum)
    return forest.trees


@kernel
def _count_quanta(start: int, stop: int, edges: Table, quantum: int, most: int) -> int:
    count = 0
    for i in range(start, stop):
        count += min(edges[at(i), WEIGHT] // quantum, most)
    return count


@kernel
def _remaining(start: int, stop: int, out: Table, edges: Table, quantum: int) -> int:
    count = 0
    for i in range(start, stop):
        out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], edges[at(i), WEIGHT]
        count += edges[at(i), WEIGHT] >= quantum
    return count


@kernel
def _spend(edges: Table, rows: Column, quantum: int) -> None:
    for i in range(len(rows)):
        edges[rows[i], WEIGHT] -= quantum
