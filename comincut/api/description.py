"""What one scan tells about a graph, and what solving it may take."""

from dataclasses import dataclass

from comincut.cuts.space import reduced_scratch, searched_scratch
from comincut.engines import engine_name
from comincut.graphs.graph import WEIGHT
from comincut.io.building.names import Labels
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import unscaled
from comincut.primitives.pieces import pieces
from comincut.storage.mapping import free_bytes
from comincut.storage.workspace import Workspace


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
    reducible_scratch_bytes: int
    read_as: str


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
        scratch_bytes=max(searched_scratch(loaded.graph), work.peak_bytes),
        workdir=str(work.folder),
        free_bytes=free_bytes(work.folder),
        reducible_scratch_bytes=max(reduced_scratch(loaded.graph, work), work.peak_bytes),
        read_as=loaded.read_as,
    )
