"""About how much scratch space a solve takes. Which case holds shows only as it runs."""

from comincut.engines import engine_name
from comincut.graphs.graph import Graph
from comincut.storage.workspace import Workspace

# Bytes for each edge, and for each vertex.
_SEARCHED = 140, 140
_REDUCED = {"oblivious": (64, 100), "semi-external": (16, 100)}
_AT_LEAST = 1 << 21


def searched_scratch(graph: Graph) -> int:
    """The bytes where nothing contracts and trees are searched. Long boughs can double that."""
    return _bytes(graph, *_SEARCHED)


def reduced_scratch(graph: Graph, work: Workspace) -> int:
    """The bytes where the first rounds of reduction leave little of the graph."""
    return _bytes(graph, *_REDUCED[engine_name(work)])


def _bytes(graph: Graph, an_edge: int, a_vertex: int) -> int:
    return _AT_LEAST + an_edge * graph.m + a_vertex * graph.n
