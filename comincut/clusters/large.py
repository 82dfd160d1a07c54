"""The steps on a cluster of any size, by scans of its edges."""

import numpy as np

from comincut.clusters.cutting import choose_cut, desk_for, desk_words
from comincut.clusters.grouping import random_access
from comincut.clusters.peeling import number_components, peel, protect_cores
from comincut.clusters.rule import Threshold, heaviest_failing
from comincut.cuts.cactus.locality import LARGE, renumber
from comincut.cuts.cactus.network import network_for
from comincut.cuts.reductions.forest_scans import peel_maximal
from comincut.cuts.reductions.forests import peel_forests
from comincut.graphs.contraction import Partition, contract
from comincut.graphs.degrees import degrees
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph, canonical, total_weight
from comincut.graphs.union_find import Sets, partition_of, singletons, unite
from comincut.options import Options
from comincut.primitives.lookup import gather
from comincut.primitives.scan import counting, filled, total
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table, first_of, second_of
from comincut.solver import solve
from comincut.storage.workspace import Workspace

_FEW_FORESTS = 8
_WORTH_A_ROUND = 1 / 8  # of the vertices, which a rule must merge away


def peeled(graph: Graph, size: Column, threshold: Threshold, work: Workspace) -> Partition | None:
    """The components that peeling leaves, or `None` if no vertex is light enough to go."""
    degree, vertices = degrees(graph, work), total(size)
    if protect_cores(size, degree) > heaviest_failing(threshold, vertices):
        return None
    return _components(graph, peel(graph, degree, threshold, vertices, work), work)


def inseparable(graph: Graph, bound: int, work: Workspace) -> tuple[Graph, Partition]:
    """A contraction that has every cut lighter than `bound`, and the groups that make it."""
    label, before = None, None
    while graph is not before:
        before = graph
        for rule in (_by_forests, _by_heavy_edges):
            groups = rule(graph, bound, work) if graph.m else None
            if groups and groups.count <= (1 - _WORTH_A_ROUND) * graph.n:
                graph = contract(graph, groups.label, groups.count, work)
                label = groups.label if label is None else gather(groups.label, label, work)
    return graph, Partition(counting(graph.n, work) if label is None else label, graph.n)


def _by_forests(graph: Graph, bound: int, work: Workspace) -> Partition | None:
    """Half-empty forests are worth a try too: they still contract cliques that barely pass."""
    groups = peel_forests(graph, total_weight(graph.edges), bound, work)
    return peel_maximal(graph, 1, bound, work) if not groups and bound <= _FEW_FORESTS else groups


def _by_heavy_edges(graph: Graph, bound: int, work: Workspace) -> Partition | None:
    if graph.heaviest < bound:
        return None
    sets = singletons(graph.n, 1, work)
    _unite_heavy(graph.edges, bound, sets)
    return partition_of(sets, 0, work)


def _cactus_fits(graph: Graph, work: Workspace) -> bool:
    """If not, `cut_once` takes any minimum cut, and not the most balanced one."""
    return WORD * (desk_words(graph.n, graph.m) + graph.n) <= work.heap_room


def breadth_first(graph: Graph, groups: Partition, work: Workspace) -> tuple[Graph, Partition]:
    """Renumber a large contraction, so that no flow in it or in its parts waits for memory."""
    if graph.n < LARGE or not _cactus_fits(graph, work):
        return graph, groups
    number, edges = work.heap_array((graph.n,)), work.table(graph.m, EDGE_WIDTH)
    renumber(network_for(graph.n, graph.m, work), graph.edges, number, edges)
    return canonical(graph.n, edges, work), Partition(gather(number, groups.label, work), graph.n)


def cut_once(
    graph: Graph,
    size: Column,
    threshold: Threshold,
    strikes: int,
    options: Options,
    work: Workspace,
) -> tuple[Partition, int, bool]:
    """The parts, of which there is one if the cluster passes, and its new number of strikes.

    The last result is whether there was room to choose the most balanced cut.
    """
    if is_balanced := _cactus_fits(graph, work):
        part, desk = work.heap_array((graph.n,)), desk_for(graph.n, graph.m, work)
        count, strikes = choose_cut(graph.edges, size, threshold, strikes, desk, part)
    else:
        part, count = _any_minimum_cut(
            graph, heaviest_failing(threshold, total(size)), options, work
        )
    if not count:
        return _components(graph, filled(graph.n, 0, work), work), strikes, is_balanced
    return Partition(part, count), strikes, is_balanced


def _components(graph: Graph, part: Column, work: Workspace) -> Partition:
    sets = random_access(graph.n // 2 + 1, work).view(np.int32).reshape(-1, 1)
    return Partition(part, number_components(graph.edges, sets, part))


def _any_minimum_cut(
    graph: Graph, limit: int, options: Options, work: Workspace
) -> tuple[Column, int]:
    """As `choose_cut`, where even the contraction does not fit in memory."""
    cut = solve(graph, options, work)
    if not 0 < cut.value <= limit:
        return filled(graph.n, 0, work), int(cut.value > 0)
    return cut.side, 2


@kernel
def _unite_heavy(edges: Table, bound: int, sets: Sets) -> None:
    for i in range(len(edges)):
        if edges[at(i), WEIGHT] >= bound:
            unite(sets, 0, first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS]))
