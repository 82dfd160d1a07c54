"""Each cluster's exact minimum cut, and its number of edges."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from comincut.clusters.batches import Worker, large_clusters
from comincut.clusters.grouping import Grouping, Piece, gather_cluster
from comincut.clusters.rule import REAL_TIE, Rule, heaviest_failing
from comincut.cuts.cactus.network import Network, network_for
from comincut.cuts.cactus.sweep import sweep
from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, WEIGHT, Graph
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import real_edges, unscaled
from comincut.options import Options
from comincut.primitives.pieces import pieces
from comincut.primitives.scan import counting
from comincut.progress import Progress, Report
from comincut.real_weights import solve_loaded
from comincut.runtime.kernels import kernel
from comincut.runtime.records import LARGEST, Column, Table
from comincut.solver import solve
from comincut.storage.workspace import Workspace

EDGES, CUT = 0, 1


@dataclass(frozen=True)
class Measures:
    """A row for each cluster. CUT is as a weight of `CutEdges`, and 0 for a single vertex."""

    rows: Table
    decimals: int | None

    def cuts(self, clusters: slice) -> list[int | float]:
        """The minimum cuts of some clusters, in the input's own weights."""
        words = self.rows[clusters, CUT]
        if self.decimals is None:
            return words.view(np.float64).tolist()
        return [unscaled(word, self.decimals) for word in words.tolist()]

    def passing(self, clusters: slice, sizes: list[int], rule: Rule) -> list[bool]:
        """Whether each of some clusters has a minimum cut above the rule's threshold."""
        cuts: list[int | float] = self.rows[clusters, CUT].tolist()
        if self.decimals is None:
            cuts, limits = self.cuts(clusters), [rule.at(size) * REAL_TIE for size in sizes]
        else:
            threshold = rule.scaled(10**self.decimals)
            limits = [heaviest_failing(threshold, size) for size in sizes]
        return [cut > limit for cut, limit in zip(cuts, limits, strict=True)]

    def count_passing(self, size: Column, rule: Rule) -> int:
        return sum(sum(self.passing(part, size[part].tolist(), rule)) for part in pieces(len(size)))


def measure_clusters(
    loaded: LoadedGraph, clusters: Partition, options: Options, work: Workspace, report: Report
) -> Measures:
    """Under real weights each cluster needs a scale of its own, and is solved on its own."""
    n, real, done = loaded.graph.n, loaded.real_weights is not None, 0
    whole = Piece(Graph(n, real_edges(loaded, work)) if real else loaded.graph, counting(n, work))
    rows = work.table(clusters.count, 2)

    def advance(vertices: int) -> None:
        nonlocal done
        done += vertices
        report(Progress("measuring", done, n))

    workers = None if real else partial(_measurer, whole.ids, rows, work)
    for cluster, piece in large_clusters(whole, clusters, workers, advance, work):
        graph, cut = piece.graph, 0
        if graph.m:
            cut = _real_cut(graph, options, work) if real else solve(graph, options, work).value
        rows[cluster] = graph.m, cut
        advance(graph.n)
    return Measures(rows, None if real else loaded.decimals)


def _real_cut(graph: Graph, options: Options, work: Workspace) -> int:
    """The bits of the minimum cut of a graph whose WEIGHT holds the bits of floats."""
    loaded = replace(LoadedGraph.of(graph), real_weights=graph.edges[:, WEIGHT].view(np.float64))
    cut = solve_loaded(loaded, lambda rounded, *_: solve(rounded, options, work), work)
    return int(np.float64(cut.edges.total()).view(np.int64))


def _measurer(ids: Column, rows: Table, work: Workspace, n: int, m: int) -> Worker:
    arrays = work.heap_array((m, EDGE_WIDTH)), work.heap_array((n,)), network_for(n, m, work)
    return lambda grouping, first, last: _measure_all(grouping, first, last, ids, *arrays, rows)


@kernel
def _measure_all(
    grouping: Grouping,
    first: int,
    last: int,
    ids: Column,
    edges: Table,
    members: Column,
    net: Network,
    rows: Table,
) -> None:
    for cluster in range(first, last):
        n = grouping.starts[cluster + 1] - grouping.starts[cluster]
        m = rows[cluster, EDGES] = gather_cluster(grouping, cluster, ids, edges, members)
        rows[cluster, CUT] = sweep(net, edges[:m], n, LARGEST, 1)[0] if m else 0
