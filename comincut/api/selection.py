"""Keeping only a graph's k-core or largest component, with its names and weights."""

from dataclasses import replace

import numpy as np

from comincut.errors import InputError
from comincut.graphs.cores import k_core
from comincut.graphs.graph import WEIGHT, Graph
from comincut.graphs.subgraphs import largest_component, renumbered_within
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import real_edges
from comincut.primitives.pieces import pieces
from comincut.storage.workspace import Workspace


def largest_piece(loaded: LoadedGraph, k: int | None, work: Workspace) -> LoadedGraph:
    """The largest component of the k-core, or of the whole graph if `k` is `None`."""
    whole = loaded.graph
    core = k_core(whole, k, work) if k else whole
    if k and not core.m:
        raise InputError(f"the {k}-core is empty; choose a smaller --k-core")
    if not core.m:
        raise InputError("the graph has no edges, so its largest component is a single vertex")
    inside = largest_component(core, work)
    edges, vertices = renumbered_within(core.edges, inside, work)
    real_weights = None
    if loaded.real_weights is not None:
        bits = renumbered_within(real_edges(loaded, work), inside, work)[0]
        real_weights = work.array((len(bits),), np.float64)
        for piece in pieces(len(bits)):
            real_weights[piece] = bits[piece, WEIGHT].view(np.float64)
    notice = (
        f"kept the largest component{f' of the {k}-core' if k else ''}: "
        f"{len(vertices):,} of {whole.n:,} vertices and {len(edges):,} of {whole.m:,} edges"
    )
    return replace(
        loaded,
        graph=Graph(len(vertices), edges),
        names=loaded.names.subset(vertices, work),
        real_weights=real_weights,
        notices=(*loaded.notices, notice),
    )
