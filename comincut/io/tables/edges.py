"""The graph that has an edge for each row of a table."""

from comincut.io.building.builder import GraphBuilder
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.tables.columns import Columns, choose_columns
from comincut.io.tables.joined_ends import split_ends
from comincut.io.tables.matrices import label_column, read_labelled
from comincut.io.tables.table import Piece, Table
from comincut.primitives.pieces import overlapped
from comincut.storage.workspace import Workspace


def read_table(table: Table, origin: Origin, options: ReadOptions, work: Workspace) -> LoadedGraph:
    """Read a table that has types of its own. It may also be a labelled adjacency matrix."""
    if (labels := label_column(table, options)) is not None:
        return read_labelled(table, labels, origin, options, work)
    builder = GraphBuilder(origin, options, work)
    add_rows(table, choose_columns(table.head, origin, options), builder, origin)
    return builder.finish()


def add_rows(
    table: Table, columns: Columns, builder: GraphBuilder, origin: Origin, threads: int = 1
) -> None:
    def add(piece: Piece) -> None:
        if columns.source != columns.target:
            ends = piece.ids(columns.source, columns.target)
        else:
            known = table.head.cells(columns.source)
            ends = split_ends(piece.ids(columns.source), known, piece.places, origin)
        weights = None if columns.weight is None else piece.numbers(columns.weight)
        builder.add_ends(ends, weights, piece.places)

    for _ in overlapped(add, table.pieces(columns.used), threads):
        pass
