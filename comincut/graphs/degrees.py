"""Weighted degrees."""

from comincut.graphs.endpoints import mirrored
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.kernels import at, kernel
from comincut.primitives.scan import filled
from comincut.primitives.sort import sort
from comincut.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


def degrees(graph: Graph, work: Workspace) -> Column:
    """The weight of the edges at each vertex. Costs O(sort(m)) misses."""
    degree = filled(graph.n, 0, work)
    _add_at_ends(graph.edges, degree, work.semi_external)
    if not work.semi_external:
        _add_at_ends(sort(mirrored(graph.edges, work), work), degree, False)
    return degree


@kernel
def _add_at_ends(edges: Table, degree: Column, both: bool) -> None:
    for i in range(len(edges)):
        edge, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        degree[at(first_of(edge))] += weight
        if both:
            degree[at(second_of(edge))] += weight
