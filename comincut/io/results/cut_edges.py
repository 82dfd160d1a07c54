"""The edges that cross a cut, under the input's own names and weights."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from comincut.graphs.cut_value import cut_edges
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.io.building.names import Names
from comincut.io.loaded import LoadedGraph
from comincut.io.results.csv_cells import csv_line
from comincut.io.streams.writing import write_text
from comincut.primitives.pieces import pieces
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class CutEdges:
    """WEIGHT is the weight times ``10 ** decimals``, or a float's bits if `decimals` is `None`."""

    rows: Table
    decimals: int | None

    @staticmethod
    def of(loaded: LoadedGraph, side: Column, work: Workspace) -> "CutEdges":
        """The edges between the two sides. Costs O(sort(m)) misses."""
        if loaded.real_weights is None:
            return CutEdges(cut_edges(loaded.graph, side, work), loaded.decimals)
        graph = Graph(loaded.graph.n, real_edges(loaded, work))
        return CutEdges(cut_edges(graph, side, work), None)

    @staticmethod
    def with_real_weights(loaded: LoadedGraph, rows: Table, work: Workspace) -> "CutEdges":
        """The input's edges that have the ends of some sorted `rows`. Costs one scan."""
        assert loaded.real_weights is not None
        found = work.table(len(rows), EDGE_WIDTH)
        _look_up(rows, loaded.graph.edges, loaded.real_weights.view(np.int64), found)
        return CutEdges(found, None)

    def total(self) -> int | float:
        """The sum of the weights: exact for integers, and otherwise the nearest float."""
        parts = (self.rows[piece, WEIGHT] for piece in pieces(len(self.rows)))
        if self.decimals is None:
            return math.fsum(chain.from_iterable(map(self._weights, parts)))
        return unscaled(sum(int(part.sum()) for part in parts), self.decimals)

    def named(self, names: Names) -> Iterator[tuple[Any, Any, int | float]]:
        """Each edge as ``(u, v, weight)``."""
        for piece in pieces(len(self.rows)):
            ends: Any = self.rows[piece, ENDS]
            us, vs = (names.take(np.asarray(half(ends))) for half in (first_of, second_of))
            yield from zip(us, vs, self._weights(self.rows[piece, WEIGHT]), strict=True)

    def write(self, names: Names, path: Path) -> None:
        """Write the CSV ``u,v,weight``."""
        rows = (csv_line((str(u), str(v), weight)) for u, v, weight in self.named(names))
        write_text(chain(["u,v,weight\n"], rows), path)

    def _weights(self, words: Column) -> list[int | float]:
        if self.decimals is None:
            return words.view(np.float64).tolist()
        return [unscaled(word, self.decimals) for word in words.tolist()]


def real_edges(loaded: LoadedGraph, work: Workspace) -> Table:
    """The edges of a graph with real weights, with each weight's bits as its WEIGHT."""
    assert loaded.real_weights is not None
    edges = work.table(loaded.graph.m, EDGE_WIDTH)
    for piece in pieces(len(edges)):
        edges[piece, ENDS] = loaded.graph.edges[piece, ENDS]
        edges[piece, WEIGHT] = loaded.real_weights[piece].view(np.int64)
    return edges


def unscaled(word: int, decimals: int) -> int | float:
    """The weight that a stored integer stands for."""
    return word / 10**decimals if decimals else word


@kernel
def _look_up(rows: Table, edges: Table, weights: Column, found: Table) -> None:
    edge = 0
    for i in range(len(rows)):
        while edges[at(edge), ENDS] < rows[at(i), ENDS]:
            edge += 1
        found[at(i), ENDS], found[at(i), WEIGHT] = rows[at(i), ENDS], weights[at(edge)]
