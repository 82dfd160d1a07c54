"""A graph in one array: rows of edges, columns of edges, records, or an adjacency matrix."""

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.names import Consecutive
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.tables import evidence
from comincut.io.tables.edges import read_table
from comincut.io.tables.matrices import AS_MATRIX, resembles_matrix
from comincut.io.tables.stored import Stored, StoredTable, Strand
from comincut.io.tables.vertex_columns import CHOOSE
from comincut.primitives.pieces import PIECE, pieces
from comincut.storage.workspace import Workspace

_MOST_COLUMNS = 1 << 10


def read_array(array: Stored, origin: Origin, options: ReadOptions, work: Workspace) -> LoadedGraph:
    if options.format == "matrix" or _is_matrix(array, origin, options):
        return _read_matrix(array, origin, options, work)
    return read_table(array_table(array, origin, options), origin, options, work)


def array_table(array: Stored, origin: Origin, options: ReadOptions) -> StoredTable:
    """The columns of an array: its fields, its columns or, if it lies on its side, its rows."""
    shape = array.shape
    if array.dtype.names and len(shape) == 1:
        return StoredTable({name: Strand(array, 0, name) for name in array.dtype.names}, origin)
    if len(shape) != 2:
        raise origin.error(f"an array of shape {shape} is neither edges nor an adjacency matrix")
    height, width = shape
    if height == 3 < width and not options.columns:
        raise origin.error(f"an array of shape {shape} may have its edges either way; transpose it")
    axis = int(height == 2 and (width > 3 or _is_sideways(array, origin, options)))
    if shape[1 - axis] > (_MOST_COLUMNS if options.columns else 3):
        raise origin.error(f"the array has {width:,} columns; {CHOOSE}")
    return StoredTable([Strand(array, axis, column) for column in range(shape[1 - axis])], origin)


def _is_matrix(array: Stored, origin: Origin, options: ReadOptions) -> bool:
    if options.columns or not _is_square(array) or (n := array.shape[0]) < 2:
        return False
    if n > 3:
        origin.notice("the square array was read as an adjacency matrix; for edges, see --columns")
        return True
    cells = array[:]
    same_either_way = cells.tolist() == [[0, 1], [1, 0]]
    if resembles_matrix(cells) and not same_either_way and (n == 3 or not cells[0, 0]):
        raise origin.error(
            f"the {n} by {n} array may be an adjacency matrix or rows of edges; {AS_MATRIX} "
            + "1,2,3"[: 2 * n - 1]
        )
    return array.dtype.kind == "b"


def _is_square(array: Stored) -> bool:
    return len(array.shape) == 2 and len(set(array.shape)) == 1 and array.dtype.kind in "biuf"


def _is_sideways(array: Stored, origin: Origin, options: ReadOptions) -> bool:
    """Whether two rows of three integers are three edges, and not two with their weights."""
    if array.shape != (2, 3) or array.dtype.kind not in "iu" or options.columns:
        return False
    top, bottom = array[:].tolist()
    if not evidence.is_simple(top, bottom) or not evidence.is_connected(top, bottom):
        return False
    u, v, weights = array[:].T.tolist()
    sound = evidence.is_simple(u, v) and evidence.is_connected(u, v) and all(weights)
    triangle = len({*top, *bottom}) == 3
    if triangle and not sound:
        origin.notice("the array's three columns were read as edges; for rows, see --columns")
        return True
    doubt = "may have an edge in each of its three columns; if so, transpose it"
    if triangle or not sound:
        raise origin.error(f"the array {doubt}, and if not, say so with --columns 1,2,3")
    origin.notice(f"the array was read as two weighted edges, but {doubt}")
    return False


def _read_matrix(
    matrix: Stored, origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    if not _is_square(matrix):
        raise origin.error(f"an adjacency matrix is square, but this has shape {matrix.shape}")
    n, origin.ends = matrix.shape[0], "as an adjacency matrix"
    builder = GraphBuilder(origin, options, work, declared=Consecutive(n))
    for piece in pieces(n, max(1, PIECE // max(1, n))):
        block = matrix[piece]
        rows, columns = np.nonzero(block)
        builder.add(rows + piece.start, columns, block[rows, columns], rows + piece.start + 1)
    return builder.finish()
