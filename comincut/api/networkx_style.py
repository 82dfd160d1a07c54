"""A stand-in for NetworkX's minimum cut function."""

from collections.abc import Hashable
from typing import Any

from comincut.api.cut import min_cut


def stoer_wagner(
    G: Any, weight: Hashable = "weight", heap: object = None
) -> tuple[Any, tuple[list[Any], list[Any]]]:
    """The minimum cut's value and its two lists of nodes, as `networkx.stoer_wagner` gives them.

    It takes the same graphs and raises the same NetworkX errors: `NetworkXNotImplemented` for a
    directed graph or a multigraph, and `NetworkXError` for fewer than two nodes, a disconnected
    graph or a negative weight. The algorithm is that of `min_cut`, so `heap` is ignored.

    >>> import networkx as nx
    >>> stoer_wagner(nx.barbell_graph(3, 0))
    (1, ([0, 1, 2], [3, 4, 5]))
    """
    import networkx as nx

    if G.is_directed() or G.is_multigraph():
        kind = "directed" if G.is_directed() else "multigraph"
        raise nx.NetworkXNotImplemented(f"not implemented for {kind} type")
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    if any(u != v and data.get(weight, 1) < 0 for u, v, data in G.edges(data=True)):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    sides = min_cut(G, weight=weight).sides
    # Summing the graph's own weights gives the value their type, as NetworkX does.
    crossing = nx.edge_boundary(G, min(sides, key=len), data=True)
    return sum(data.get(weight, 1) for _, _, data in crossing), sides
