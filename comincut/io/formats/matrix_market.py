"""The Matrix Market format: an adjacency matrix, by coordinates or in full."""

import re
from collections.abc import Iterator

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.names import Consecutive
from comincut.io.fields.entries import add_entries
from comincut.io.fields.numerals import DECIMAL, counts, parse, weight_values
from comincut.io.fields.rows import Dialect, Rows, first_row, rows_of, split_rows
from comincut.io.limits import check_overrun, check_size, count_mismatch
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.source import Source
from comincut.io.streams.text import Text
from comincut.io.tables.delimited.preamble import MATRIX_SIZE
from comincut.io.tables.matrices import note_stored_zeros
from comincut.primitives.pieces import first_true
from comincut.storage.workspace import Workspace

_VALUE_FIELDS = {
    "pattern": 0,
    "integer": 1,
    "unsigned-integer": 1,
    "real": 1,
    "double": 1,
    "complex": 2,
}
_ZERO = re.compile(r"[+-]?[0.]+([de].*)?", re.IGNORECASE)
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def has_size_line(text: Text, named: bool) -> bool:
    """Whether the first row under a banner is the size. Some collections make that a comment."""
    rows = split_rows(text.sample, Dialect())[0].filled()
    top = rows.cells(0) if len(rows) else []
    if b"array" in text.opening.partition(b"\n")[0].lower() or not top:
        return True
    if commented := MATRIX_SIZE.search(text.opening):
        sizes = counts(top) or [0]
        return len(sizes) == 3 and sizes[0] == sizes[1] >= int(commented[1]) and sizes[2] > 1
    return len(top) == 3 or (named and len(top) != 2)


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    text, origin = source.text, source.origin
    dense, value_fields, symmetry = _banner(text, origin, options)
    top, blocks = first_row(rows_of(text.blocks, Dialect(), origin))
    sizes = top and counts(top.cells(0))
    if not top or not sizes or len(sizes) != 3 - dense:
        form = "rows columns" + " entries" * (not dense)
        problem = f"expected the size line '{form}'; for a plain edge list, use --format edgelist"
        raise origin.error(problem, top.lines[0] if top else None)
    n, columns, size_line = sizes[0], sizes[1], top.lines[0]
    if n != columns:
        problem = f"the matrix is {n:,} by {columns:,}, but an adjacency matrix is square"
        raise origin.error(problem, size_line)
    declared = sizes[2] if not dense else n * n if symmetry == "general" else n * (n + 1) // 2
    check_size(n, declared, origin, size_line)
    builder = GraphBuilder(origin, options, work, declared=Consecutive(n, 1))
    found = zeros = 0
    for rows in _checked(blocks, value_fields + 2 * (not dense), origin):
        if not dense:
            kept = _without_zeros(rows, value_fields) if options.unweighted else rows
            add_entries(kept, 0, value_fields == 1 and not options.unweighted, builder, origin)
            zeros += len(rows) - len(kept)
        elif found + len(rows) <= declared:
            _add_dense(rows, found, n, symmetry == "symmetric", builder, origin)
        found += len(rows)
        check_overrun(declared, found, "entries", origin, size_line)
    if found != declared:
        raise origin.error(count_mismatch(declared, found, "entries"), size_line)
    note_stored_zeros(zeros, origin)
    return builder.finish()


def _without_zeros(rows: Rows, value_fields: int) -> Rows:
    """The entries that are not 0, whatever else they are."""
    zero = np.full(len(rows), value_fields > 0)
    for column in range(2, 2 + value_fields):
        kinds, values = parse(rows.fields, rows.firsts + column)
        zero &= (kinds > DECIMAL) | (np.where(kinds == DECIMAL, values << 1, values) == 0)
        odd = np.flatnonzero(zero & (kinds > DECIMAL))
        cells = rows.fields.take(rows.firsts[odd] + column).tolist()
        zero[odd] = [bool(_ZERO.fullmatch(cell)) for cell in cells]
    return rows[~zero]


def _banner(text: Text, origin: Origin, options: ReadOptions) -> tuple[bool, int, str]:
    """Whether the matrix is dense, how many fields a value takes, and the symmetry."""
    line = text.sample.lstrip().partition(b"\n")[0].decode()
    match line.lower().lstrip("%").split():
        case ["matrixmarket", "matrix", "coordinate" | "array" as form, field, symmetry] if (
            field in _VALUE_FIELDS and symmetry in _SYMMETRIES
        ):
            dense = form == "array"
        case _:
            expected = "%%MatrixMarket matrix coordinate FIELD SYMMETRY"
            raise origin.error(f"expected '{expected}', not {quote(line)}; see --format", 1)
    signed = field == "complex" or symmetry in ("skew-symmetric", "hermitian")
    if dense and (signed or field == "pattern"):
        raise origin.error(f"a dense {field} {symmetry} matrix is not a graph", 1)
    if signed and not options.unweighted:
        problem = f"a {field} {symmetry} matrix has negative or complex weights"
        raise origin.error(f"{problem}; use --unweighted to ignore weights", 1)
    return dense, _VALUE_FIELDS[field], symmetry


def _checked(blocks: Iterator[Rows], width: int, origin: Origin) -> Iterator[Rows]:
    for rows in map(Rows.filled, blocks):
        if (bad := first_true(rows.widths != width)) is not None:
            problem = f"the banner calls for {width} fields a line, not {rows.widths[bad]}"
            raise origin.error(problem, rows.lines[bad])
        yield rows


def _add_dense(
    rows: Rows, start: int, n: int, triangle: bool, builder: GraphBuilder, origin: Origin
) -> None:
    """Add values that run down the columns of the matrix, or of its lower triangle."""
    values = weight_values(rows.fields, rows.firsts, rows.lines, origin)
    kept = np.flatnonzero(values)
    if triangle:  # counted from the end, the columns have 1, 2, 3, ... values
        from_end = n * (n + 1) // 2 - 1 - (start + kept)
        shorter = ((np.sqrt(8.0 * from_end + 1) - 1) // 2).astype(np.int64)
        column, row = n - 1 - shorter, n - 1 - (from_end - shorter * (shorter + 1) // 2)
    else:
        column, row = np.divmod(start + kept, max(n, 1))
    builder.add(row + 1, column + 1, values[kept], rows.lines[kept])
