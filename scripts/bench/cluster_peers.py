"""The procedure of `comincut clusters`, written over igraph, with its minimum cut or VieCut's."""

import math
from collections.abc import Callable, Iterator

import igraph
import numpy as np
from chszlablib import Decomposition, Graph
from clustered_graphs import Array

Cutter = Callable[[igraph.Graph], tuple[float, list[int]]]


def igraph_cut(graph: igraph.Graph) -> tuple[float, list[int]]:
    """Any minimum cut: igraph has no most balanced one."""
    cut = graph.mincut()
    return cut.value, cut.membership


def viecut(graph: igraph.Graph) -> tuple[float, list[int]]:
    """Its exact solver, which is quicker than the one for all minimum cuts."""
    lists = graph.get_adjlist()
    starts = np.cumsum([0, *map(len, lists)])
    heads = np.array([head for heads in lists for head in heads])
    result = Decomposition.mincut(Graph.from_csr(starts, heads), "exact", threads=1)
    return result.cut_value, result.partition.tolist()


def either(graph: igraph.Graph) -> tuple[float, list[int]]:
    """VieCut takes a tenth of a second on any graph, and igraph O(nm) steps."""
    return viecut(graph) if graph.vcount() * graph.ecount() > 2e6 else igraph_cut(graph)


def split(edges: Array, membership: Array, cutter: Cutter) -> tuple[int, int]:
    """The number of well-connected clusters under log10, and of their vertices."""
    count = covered = 0
    for cluster in _subgraphs(edges, membership):
        waiting = [cluster]
        while waiting:
            graph = waiting.pop()
            while min(degrees := graph.degree(), default=math.inf) <= _threshold(graph):
                limit = _threshold(graph)
                graph.delete_vertices([v for v, degree in enumerate(degrees) if degree <= limit])
            if not degrees:
                continue
            if not graph.is_connected():
                waiting += graph.decompose()
                continue
            value, side = cutter(graph)
            if value > _threshold(graph):
                count, covered = count + 1, covered + graph.vcount()
            else:
                waiting += igraph.VertexClustering(graph, side).subgraphs()
    return count, covered


def _threshold(graph: igraph.Graph) -> float:
    return math.log10(max(graph.vcount(), 1))


def _subgraphs(edges: Array, membership: Array) -> Iterator[igraph.Graph]:
    """One sort of the edges: `induced_subgraph` would take O(n) time for each cluster."""
    sizes = np.bincount(membership)
    order, local = np.argsort(membership, kind="stable"), np.empty_like(membership)
    local[order] = np.arange(len(order)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    ends = membership[edges]
    inside = ends[:, 0] == ends[:, 1]
    cluster = ends[inside, 0]
    rows = local[edges[inside][np.argsort(cluster)]]
    stops = np.cumsum(np.bincount(cluster, minlength=len(sizes))).tolist()
    for size, start, stop in zip(sizes.tolist(), [0, *stops], stops, strict=False):
        if start < stop:
            yield igraph.Graph(size, rows[start:stop].tolist())
