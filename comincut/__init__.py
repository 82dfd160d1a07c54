"""The exact global minimum cut of an undirected weighted graph, out of core.

The names exported here are the public API. Those that need the compiler load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from comincut.errors import ComincutError, InputError, InternalError, StorageError
from comincut.progress import Progress
from comincut.version import __version__

if TYPE_CHECKING:
    from comincut.api.all_cuts import all_min_cuts
    from comincut.api.all_cuts_result import AllMinCuts
    from comincut.api.cluster_result import Clusters
    from comincut.api.clusters import well_connected_clusters
    from comincut.api.cut import min_cut
    from comincut.api.networkx_style import stoer_wagner
    from comincut.api.paths import AddPath, MinPath, minimum_path
    from comincut.api.result import MinCut
    from comincut.api.simulation import simulate
    from comincut.simulator import Cache, Simulation

__all__ = [
    "AddPath",
    "AllMinCuts",
    "Cache",
    "Clusters",
    "ComincutError",
    "InputError",
    "InternalError",
    "MinCut",
    "MinPath",
    "Progress",
    "Simulation",
    "StorageError",
    "__version__",
    "all_min_cuts",
    "min_cut",
    "minimum_path",
    "simulate",
    "stoer_wagner",
    "well_connected_clusters",
]

_HOMES = {
    "AddPath": "comincut.api.paths",
    "AllMinCuts": "comincut.api.all_cuts_result",
    "Cache": "comincut.simulator",
    "Clusters": "comincut.api.cluster_result",
    "MinCut": "comincut.api.result",
    "MinPath": "comincut.api.paths",
    "Simulation": "comincut.simulator",
    "all_min_cuts": "comincut.api.all_cuts",
    "min_cut": "comincut.api.cut",
    "minimum_path": "comincut.api.paths",
    "simulate": "comincut.api.simulation",
    "stoer_wagner": "comincut.api.networkx_style",
    "well_connected_clusters": "comincut.api.clusters",
}

if not TYPE_CHECKING:  # a type checker that saw this would accept any misspelt name

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals().setdefault(name, getattr(import_module(_HOMES[name]), name))


def __dir__() -> list[str]:
    return list(__all__)
