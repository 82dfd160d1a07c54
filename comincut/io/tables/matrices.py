"""Telling an adjacency matrix from a table of edges, and reading it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.names import as_integer
from comincut.io.building.strings import Texts
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.column_names import are_positions
from comincut.io.tables.table import Table
from comincut.runtime.records import Column
from comincut.sizes import counted
from comincut.storage.workspace import Workspace

AS_MATRIX = "say which with --format matrix or --columns"


def resembles_matrix(corner: NDArray[Any]) -> bool:
    """Whether a square has an even diagonal, and is symmetric or has nothing on one side of it."""
    diagonal = corner.diagonal()
    if (diagonal != diagonal[0]).any() or (corner == diagonal[0]).all():
        return False
    one_sided = not np.triu(corner, 1).any() or not np.tril(corner, -1).any()
    return bool((corner == corner.T).all() or (one_sided and diagonal[0] in (0, 1)))


def note_stored_zeros(count: int, origin: Origin) -> None:
    if count:
        origin.notice(f"{counted(count, 'stored zero')} ignored: in a matrix, 0 is no edge")


class MatrixBuilder:
    """Takes a matrix some rows at a time. `names` are its columns', which its rows may permute."""

    def __init__(self, names: Sequence[str], origin: Origin, options: ReadOptions, work: Workspace):
        merging = Merging("once", options.duplicates or "once", two_sided=True)
        self._origin, self._builder = origin, GraphBuilder(origin, options, work, merging=merging)
        self._column = {name: column for column, name in enumerate(names)}
        if len(self._column) < len(names):
            raise origin.error("two columns of the matrix have the same name")
        ids = [as_integer(name) for name in names]
        self._names: Column | Texts = Texts.of(names) if None in ids else np.array(ids, np.int64)
        self._unseen, self._rows = np.ones(len(names), bool), 0
        self._builder.add_vertices(self._names, np.ones(len(names), np.int64))

    def vertices(self, labels: Sequence[str] | None, places: Column) -> Column:
        """The vertex of each of the next rows. Rows without labels come in order."""
        order = range(self._rows, self._rows + len(places))
        vertices = [self._column.get(label, -1) for label in labels] if labels else order
        self._rows += len(places)
        for row, vertex in enumerate(vertices):
            if not 0 <= vertex < len(self._unseen) or not self._unseen[vertex]:
                which = f"row {quote(labels[row])}" if labels else "this row"
                raise self._origin.error(f"{which} has no column of its own", places[row])
            self._unseen[vertex] = False
        return np.array(vertices, np.int64)

    def add(self, rows: Column, columns: Column, values: NDArray[Any], places: Column) -> None:
        kept = values != 0
        ends = self._names.take(np.column_stack((rows[kept], columns[kept])).ravel())
        self._builder.add_ends(ends, values[kept], places[kept])

    def finish(self) -> LoadedGraph:
        if self._unseen.any():
            size = f"{self._rows:,} rows and {len(self._unseen):,} columns"
            raise self._origin.error(f"an adjacency matrix is square, but this has {size}")
        return self._builder.finish()


def label_column(table: Table, options: ReadOptions) -> int | None:
    """The column whose cells are the names of all the others, if a typed table has one."""
    head = table.head
    if not head.names or options.columns or head.width < 3 or are_positions(head.names):
        return None
    column = head.indexes[0] if head.indexes else 0
    others = [name for i, name in enumerate(head.names) if i != column]
    if not all(numeric for i, numeric in enumerate(head.numeric) if i != column):
        return None
    labels = [str(cell) for cell in head.cells(column)]
    return column if len(set(labels)) == len(labels) > 1 and {*labels} <= {*others} else None


def read_labelled(
    table: Table, column: int, origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    others = [i for i in range(table.head.width) if i != column]
    origin.ends = "as an adjacency matrix"
    matrix = MatrixBuilder([table.head.name(i) or "" for i in others], origin, options, work)
    for piece in table.pieces(range(table.head.width)):
        rows = matrix.vertices([*map(str, piece.ids(column).tolist())], piece.places)
        for vertex, other in enumerate(others):
            matrix.add(rows, np.full(len(rows), vertex), piece.numbers(other), piece.places)
    return matrix.finish()
