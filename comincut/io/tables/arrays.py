"""A graph in one array: rows of edges, columns of edges, records, or an adjacency matrix."""

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.names import Consecutive
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.tables.columns import CHOOSE
from comincut.io.tables.stored import Stored, Strand, read_table
from comincut.primitives.pieces import PIECE, pieces
from comincut.storage.workspace import Workspace

_MOST_COLUMNS = 1 << 10


def read_array(array: Stored, origin: Origin, options: ReadOptions, work: Workspace) -> LoadedGraph:
    shape = array.shape
    if array.dtype.names and len(shape) == 1:
        fields = {name: Strand(array, 0, name) for name in array.dtype.names}
        return read_table(fields, origin, options, work)
    if len(shape) != 2:
        raise origin.error(f"an array of shape {shape} is neither edges nor an adjacency matrix")
    height, width = shape
    if height == width and not options.columns and array.dtype.kind in "biuf":
        if height > 3:
            origin.notice(
                "the square array was read as an adjacency matrix; for edges, see --columns"
            )
            return _read_matrix(array, origin, options, work)
        if height == 3 and (array[:] == array[:].T).all() and not array[:].diagonal().any():
            raise origin.error(f"the 3 by 3 array may be an adjacency matrix; for edges, {CHOOSE}")
    if height == 3 < width and not options.columns:
        raise origin.error(f"an array of shape {shape} may have its edges either way; transpose it")
    axis = int(height == 2 and width > 3)
    if shape[1 - axis] > (_MOST_COLUMNS if options.columns else 3):
        raise origin.error(f"the array has {width:,} columns; {CHOOSE}")
    columns = [Strand(array, axis, column) for column in range(shape[1 - axis])]
    return read_table(columns, origin, options, work)


def _read_matrix(
    matrix: Stored, origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    n = matrix.shape[0]
    builder = GraphBuilder(origin, options, work, declared=Consecutive(n))
    for piece in pieces(n, max(1, PIECE // n)):
        block = matrix[piece]
        rows, columns = np.nonzero(block)
        builder.add(rows + piece.start, columns, block[rows, columns], rows + piece.start + 1)
    return builder.finish()
