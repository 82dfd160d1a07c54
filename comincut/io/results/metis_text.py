"""A graph with integer weights as the text of a METIS file."""

from collections.abc import Iterator

import numpy as np

from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.primitives.pieces import pieces
from comincut.primitives.sort import sort
from comincut.runtime.records import Table
from comincut.storage.workspace import Workspace


def metis_text(graph: Graph, work: Workspace) -> Iterator[str]:
    """Costs O(sort(m)) misses."""
    weighted = graph.edges[:, WEIGHT].max(initial=1) > 1
    yield f"{graph.n} {graph.m}" + " 1" * bool(weighted)
    form = "{}{} {}" if weighted else "{}{}"
    arcs, vertex = _arcs(graph, work), -1
    for piece in pieces(len(arcs)):
        sources, targets = np.divmod(arcs[piece, ENDS], 1 << 32)
        gaps = ["\n" * gap or " " for gap in np.diff(sources, prepend=vertex).tolist()]
        yield "".join(map(form.format, gaps, (targets + 1).tolist(), arcs[piece, WEIGHT].tolist()))
        vertex = int(sources[-1])
    yield "\n" * (graph.n - vertex)


def _arcs(graph: Graph, work: Workspace) -> Table:
    """Every edge in both directions, sorted."""
    arcs = work.table(2 * graph.m, EDGE_WIDTH)
    forth, back = arcs[: graph.m], arcs[graph.m :]
    for piece in pieces(graph.m):
        forth[piece] = back[piece] = graph.edges[piece]
        u, v = np.divmod(graph.edges[piece, ENDS], 1 << 32)
        back[piece, ENDS] = v << 32 | u
    return sort(arcs, work)
