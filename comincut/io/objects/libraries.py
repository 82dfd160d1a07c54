"""The graphs of NetworkX, igraph, rustworkx and NetworKit."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Number
from typing import Any, NamedTuple

from comincut.io.objects.attributes import Triple


class LibraryGraph(NamedTuple):
    """`edges` join positions in `nodes`. `undirect` is the call that a directed graph needs."""

    library: str
    nodes: Sequence[Any]
    edges: Iterable[Triple]
    undirect: str | None


def library_graph(graph: Any) -> LibraryGraph | None:
    if hasattr(graph, "is_multigraph"):
        undirect = "to_undirected()" if graph.is_directed() else None
        return _numbered("NetworkX", graph, graph.edges(data=True), undirect)
    if hasattr(graph, "get_edgelist"):
        nodes = graph.vs["name"] if graph.is_named() else range(graph.vcount())
        edges = ((*edge.tuple, edge.attributes()) for edge in graph.es)
        return LibraryGraph(
            "igraph", nodes, edges, "as_undirected()" if graph.is_directed() else None
        )
    if hasattr(graph, "weighted_edge_list"):
        edges = ((u, v, _payload(data)) for u, v, data in graph.weighted_edge_list())
        undirect = "to_undirected()" if hasattr(graph, "in_degree") else None
        return _numbered("rustworkx", graph.node_indices(), edges, undirect)
    if hasattr(graph, "iterEdgesWeights"):
        weighted = graph.isWeighted()
        edges = ((u, v, weight if weighted else None) for u, v, weight in graph.iterEdgesWeights())
        undirect = "graphtools.toUndirected()" if graph.isDirected() else None
        return _numbered("NetworKit", graph.iterNodes(), edges, undirect)
    return None


def _numbered(
    library: str, nodes: Iterable[Any], edges: Iterable[Any], undirect: str | None
) -> LibraryGraph:
    number = {node: i for i, node in enumerate(nodes)}
    triples = ((number[u], number[v], data) for u, v, data in edges)
    return LibraryGraph(library, list(number), triples, undirect)


def _payload(data: Any) -> Any:
    """rustworkx keeps any object on an edge. One of the user's own has attributes too."""
    plain = data is None or isinstance(data, Number | Mapping) or not hasattr(data, "__dict__")
    return data if plain else vars(data)
