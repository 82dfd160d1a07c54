"""A graph as the text of an edge list, which reads back with the same names and weights."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from comincut.errors import InputError
from comincut.graphs.graph import ENDS, WEIGHT
from comincut.io.building.names import Labels
from comincut.io.loaded import LoadedGraph
from comincut.io.origin import quote
from comincut.io.results.csv_cells import escape
from comincut.primitives.pieces import pieces
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

_UNWRITABLE = re.compile("[\0\r\ufeff]")
_NEEDS_QUOTES = re.compile(r'[\s",;|#%{]')


def edge_list_text(loaded: LoadedGraph, delimiter: str, work: Workspace) -> Iterator[str]:
    """A row for each edge, and a loop for each vertex that has none, so that it is not lost."""
    graph, labelled = loaded.graph, isinstance(loaded.names, Labels)
    whole = loaded.real_weights is None and not loaded.decimals
    bare = whole and not labelled and graph.edges[:, WEIGHT].max(initial=1) == 1
    form = delimiter.join(["{}"] * (2 if bare else 3)) + "\n"
    if delimiter != " " or labelled:
        yield form.format("source", "target", "weight")

    def cells(vertices: Column) -> Sequence[object]:
        names = loaded.names.take(vertices)
        return [_cell(str(name), delimiter) for name in names] if labelled else names

    isolated = work.array((graph.n,), np.bool_)
    isolated[:] = True
    for piece in pieces(graph.m):
        u, v = np.divmod(graph.edges[piece, ENDS], 1 << 32)
        isolated[u] = isolated[v] = False
        yield "".join(map(form.format, cells(u), cells(v), _weights(loaded, piece)))
    for piece in pieces(graph.n):
        lonely = cells(np.flatnonzero(isolated[piece]) + piece.start)
        yield "".join(form.format(name, name, 0) for name in lonely)


def _cell(label: str, delimiter: str) -> str:
    if _UNWRITABLE.search(label) or (delimiter == " " and "\n" in label):
        raise InputError(f"this kind of edge list cannot hold the label {quote(label)}; write .h5")
    cell = label if delimiter == " " else escape(label)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _weights(loaded: LoadedGraph, piece: slice) -> Sequence[object]:
    if loaded.real_weights is not None:
        return loaded.real_weights[piece].tolist()
    weights = loaded.graph.edges[piece, WEIGHT].tolist()
    if not loaded.decimals:
        return weights
    whole, fraction = zip(*(divmod(weight, 10**loaded.decimals) for weight in weights), strict=True)
    form = f"{{}}.{{:0{loaded.decimals}}}"
    return [text.rstrip("0").rstrip(".") for text in map(form.format, whole, fraction)]
