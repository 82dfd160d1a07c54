"""One step of splitting a cluster of any size, by scans of its edges.

Forests first merge the vertices that no failing cut separates. What is left is small, has all the
failing cuts, and is cut as a small cluster would be.
"""

import logging

import numpy as np

from comincut.clusters.cutting import choose_cut, desk_bytes, desk_for
from comincut.clusters.grouping import random_access
from comincut.clusters.peeling import number_components, peel
from comincut.clusters.rule import Threshold, heaviest_failing
from comincut.cuts.reductions.forests import peel_forests
from comincut.graphs.contraction import Partition, contract
from comincut.graphs.degrees import degrees
from comincut.graphs.graph import Graph, total_weight
from comincut.options import Options
from comincut.primitives.lookup import gather
from comincut.primitives.scan import counting, filled, smallest
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.solver import solve
from comincut.storage.workspace import Workspace

_log = logging.getLogger(__name__)

_WORTH_A_ROUND = 1 / 8  # of the vertices, which forests must merge away


def split_once(
    graph: Graph, threshold: Threshold, strikes: int, options: Options, work: Workspace
) -> tuple[Partition | None, int]:
    """The parts of a cluster, or `None` if it passes, and its new number of strikes."""
    limit, degree = heaviest_failing(threshold, graph.n), degrees(graph, work)
    if smallest(degree)[0] <= limit:
        part = random_access(graph.n, work)
        peel(graph, degree, threshold, part, work)
        return _components(graph, part, work), strikes
    del degree
    merged, label = _inseparable(graph, limit + 1, work)
    if merged.n == 1:
        return None, strikes
    if desk_bytes(merged.n, merged.m) <= work.heap_room:
        size, part = work.heap_array((2, merged.n))
        _count(label, size)
        desk = desk_for(merged.n, merged.m, work)
        count, strikes = choose_cut(merged.edges, size, threshold, strikes, desk, part)
    else:
        part, count = _any_minimum_cut(merged, limit, options, work)
    if count == 1:
        return None, strikes
    parts = (
        Partition(part, count) if count else _components(merged, filled(merged.n, 0, work), work)
    )
    return Partition(gather(parts.label, label, work), parts.count), strikes


def _components(graph: Graph, part: Column, work: Workspace) -> Partition:
    sets = random_access(graph.n // 2 + 1, work).view(np.int32).reshape(-1, 1)
    return Partition(part, number_components(graph.edges, sets, part))


def _inseparable(graph: Graph, bound: int, work: Workspace) -> tuple[Graph, Column]:
    """A contraction that has every cut lighter than `bound`, and each vertex's place in it."""
    label = None
    while graph.m and (groups := peel_forests(graph, total_weight(graph.edges), bound, work)):
        if groups.count > (1 - _WORTH_A_ROUND) * graph.n:
            break
        graph = contract(graph, groups.label, groups.count, work)
        label = groups.label if label is None else gather(groups.label, label, work)
    return graph, counting(graph.n, work) if label is None else label


def _any_minimum_cut(
    graph: Graph, limit: int, options: Options, work: Workspace
) -> tuple[Column, int]:
    """As `choose_cut`, where even the contraction does not fit in memory."""
    cut = solve(graph, options, work)
    if not 0 < cut.value <= limit:
        return cut.side, int(cut.value > 0)
    _log.info(
        "a cluster was split along a minimum cut that may not be the most balanced; "
        "finding that one needs more --memory"
    )
    return cut.side, 2


@kernel
def _count(label: Column, size: Column) -> None:
    for group in range(len(size)):
        size[at(group)] = 0
    for v in range(len(label)):
        size[at(label[at(v)])] += 1
