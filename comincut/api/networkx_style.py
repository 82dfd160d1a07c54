"""Stand-ins for NetworkX's functions, with its arguments, results and errors.

All but `stoer_wagner` are reached through `networkx_backend`, which declines what they cannot take.
"""

from collections.abc import Hashable, Iterator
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


def edge_connectivity(
    G: Any, s: None = None, t: None = None, flow_func: object = None, cutoff: float | None = None
) -> float:
    """The fewest edges whose loss disconnects the graph, or `cutoff` if that is less."""
    import networkx as nx

    if not nx.is_connected(G):
        return 0
    value = min_cut(G, weight=None).value if len(G) > 1 else 0
    return value if cutoff is None else min(cutoff, value)


def minimum_edge_cut(
    G: Any, s: None = None, t: None = None, flow_func: object = None
) -> set[tuple[Any, Any]]:
    """A smallest set of edges whose loss disconnects the graph. All start on the same side."""
    import networkx as nx

    if not nx.is_connected(G):
        raise nx.NetworkXError("Input graph is not connected")
    if len(G) < 2:
        return set()
    return set(nx.edge_boundary(G, min_cut(G, weight=None).iter_smaller_side()))


def is_k_edge_connected(G: Any, k: float) -> bool:
    """Whether the graph stays connected after the loss of any edges, fewer than `k`."""
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    if len(G) < k + 1 or any(degree < k for _, degree in G.degree):
        return False
    return bool(min_cut(G, weight=None).value >= k)


def k_edge_subgraphs(G: Any, k: int) -> Iterator[set[Any]]:
    """The nodes of each maximal k-edge-connected subgraph, and each other node alone."""
    from comincut.api.clusters import well_connected_clusters

    if k < 1:
        raise ValueError("k cannot be less than 1")
    clusters = well_connected_clusters(G, above=int(k) - 1, weight=None).members.values()
    covered = {node for cluster in clusters for node in cluster}
    alone = [[node] for node in G if node not in covered]
    return (set(nodes) for nodes in (*clusters, *alone))
