"""The backend that NetworkX dispatches to: what it serves, and which calls it leaves to NetworkX.

``import networkx`` imports this module, which therefore loads the solver only to serve a call.
"""

from collections.abc import Callable, Hashable
from numbers import Integral
from typing import Any

_NAME = "comincut"


def backend_info() -> dict[str, Any]:
    return {
        "backend_name": _NAME,
        "project": _NAME,
        "package": _NAME,
        "short_summary": "Global minimum cuts of undirected graphs, in near-linear time.",
        "functions": {name: {} for name in _OBJECTIONS},
    }


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or the reason to decline."""
    graph = args[0] if args else kwargs["G"]
    if graph.is_directed() or graph.is_multigraph():
        return "the graph is directed, or a multigraph"
    return name in _OBJECTIONS and (_OBJECTIONS[name](*args, **kwargs) or True)


def convert_from_nx(graph: Any, *_: object, **__: object) -> Any:
    """The solver reads NetworkX's own graphs, and answers in its types."""
    return graph


convert_to_nx = convert_from_nx


def __getattr__(name: str) -> Callable[..., Any]:
    if name not in _OBJECTIONS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def serve(G: Any, *args: Any, **kwargs: Any) -> Any:
        from comincut.api import networkx_style
        from comincut.errors import InputError

        # NetworkX has just cached the graph within itself, and would warn of that at the next call.
        (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop(_NAME, None)
        try:
            return getattr(networkx_style, name)(G, *args, **kwargs)
        except InputError as error:  # such as an infinite weight, which NetworkX takes
            raise NotImplementedError(str(error)) from None

    return serve


def _to_stoer_wagner(G: Any, weight: Hashable = "weight", heap: object = None) -> str | None:
    import numpy as np

    kinds = {type(data.get(weight, 1)) for _, _, data in G.edges(data=True)}
    if not all(issubclass(kind, Integral | float | np.float32) for kind in kinds):
        return "a weight is neither an integer nor a float"
    return None


def _to_minimum_edge_cut(
    G: Any, s: object = None, t: object = None, flow_func: object = None
) -> str | None:
    if s is not None or t is not None:
        return "only global cuts are served"
    if flow_func is not None and not getattr(flow_func, "__module__", "").startswith("networkx."):
        return "the flow function is the caller's own"
    # NetworkX counts loops in the least degree, which it then takes for the weight of a cut.
    if (looped := _looped(G)) and min(map(G.degree, looped)) - 2 < min(d for _, d in G.degree):
        return "a loop adds to the least degree"
    return None


def _to_edge_connectivity(
    G: Any, s: object = None, t: object = None, flow_func: object = None, cutoff: object = None
) -> str | None:
    return _to_minimum_edge_cut(G, s, t, flow_func)


def _to_is_k_edge_connected(G: Any, k: float) -> str | None:
    return None if k in (1, 2) else _to_minimum_edge_cut(G)


def _to_k_edge_subgraphs(G: Any, k: float) -> str | None:
    if not isinstance(k, Integral):
        return "k is not an integer"
    return "NetworkX counts loops in the degrees" if k > 2 and _looped(G) else None


def _looped(G: Any) -> list[Any]:
    return [node for node, neighbours in G.adjacency() if node in neighbours]


# For each function that is served, the objection to some arguments, if there is one.
_OBJECTIONS: dict[str, Callable[..., str | None]] = {
    "edge_connectivity": _to_edge_connectivity,
    "is_k_edge_connected": _to_is_k_edge_connected,
    "k_edge_subgraphs": _to_k_edge_subgraphs,
    "minimum_edge_cut": _to_minimum_edge_cut,
    "stoer_wagner": _to_stoer_wagner,
}
