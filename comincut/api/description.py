"""What one scan tells about a graph, and what solving it may take."""

from dataclasses import dataclass

from comincut.engines import engine_name
from comincut.graphs.graph import WEIGHT, Graph
from comincut.io.building.names import Labels
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import unscaled
from comincut.primitives.pieces import pieces
from comincut.storage.mapping import free_bytes
from comincut.storage.workspace import Workspace

_SCRATCH_AN_EDGE, _SCRATCH_A_VERTEX = 300, 200  # bytes, where no reduction applies
_SCRATCH_AT_LEAST = 1 << 21


@dataclass(frozen=True)
class Description:
    """The fields are the JSON keys of ``comincut info``."""

    n: int
    m: int
    names: str
    weights: str
    min_weight: int | float | None
    max_weight: int | float | None
    engine: str
    scratch_bytes: int
    workdir: str
    free_bytes: int


def scratch_estimate(graph: Graph) -> int:
    """About the most scratch space that solving a graph can take, in bytes."""
    return _SCRATCH_AT_LEAST + _SCRATCH_AN_EDGE * graph.m + _SCRATCH_A_VERTEX * graph.n


def describe(loaded: LoadedGraph, work: Workspace) -> Description:
    """Describe a graph in a workspace whose engine has been chosen for it."""
    n, m = loaded.graph.n, loaded.graph.m
    real = loaded.real_weights
    weights = loaded.graph.edges[:, WEIGHT] if real is None else real
    lightest = heaviest = None
    if m:
        low = high = weights[0].item()
        for part in (weights[piece] for piece in pieces(m)):
            low, high = min(low, part.min().item()), max(high, part.max().item())
        lightest, heaviest = unscaled(low, loaded.decimals), unscaled(high, loaded.decimals)
    return Description(
        n=n,
        m=m,
        names="text" if isinstance(loaded.names, Labels) else "integers",
        weights="reals" if real is not None else "decimals" if loaded.decimals else "integers",
        min_weight=lightest,
        max_weight=heaviest,
        engine=engine_name(work),
        scratch_bytes=max(scratch_estimate(loaded.graph), work.peak_bytes),
        workdir=str(work.folder),
        free_bytes=free_bytes(work.folder),
    )
