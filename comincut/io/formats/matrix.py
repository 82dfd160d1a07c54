"""An adjacency matrix as a table of text, with or without the names of its rows and columns."""

import numpy as np

from comincut.io.fields.numerals import OTHER, parse
from comincut.io.fields.rows import rows_of
from comincut.io.fields.tokenizer import SPACED_COMMENTS
from comincut.io.limits import MAX_COLUMNS
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.results.csv_cells import unescape
from comincut.io.streams.source import Source
from comincut.io.tables.delimited.sample import best_sample
from comincut.io.tables.delimited.squares import NO_ENTRY, Square, find_square
from comincut.io.tables.delimited.weight_cells import Spelling
from comincut.io.tables.matrices import AS_MATRIX, MatrixBuilder
from comincut.primitives.pieces import first_true
from comincut.sizes import counted
from comincut.storage.workspace import Workspace

_MOST_TITLES = 20


def recognises(source: Source, options: ReadOptions) -> bool:
    lines = source.text.sample.split(b"\n", _MOST_TITLES)
    widest = max(map(len, lines[:_MOST_TITLES]))
    if options.columns or lines[-1].count(b"\n") > 2 * widest:  # too tall to be square
        return False
    square = _square(source, options)
    if (
        square
        and square.fits
        and len(square.names) <= 3
        and not square.headed
        and not square.titles
    ):
        problem = "this may be an adjacency matrix or three edges"
        raise source.origin.error(f"{problem}; {AS_MATRIX} 1,2,3", 1)
    return bool(square and square.fits)


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin, square = source.origin, _square(source, options)
    if not square:
        raise origin.error("an adjacency matrix is square, but this table is not")
    if (n := len(square.names)) >= MAX_COLUMNS - 1:
        raise origin.error(f"the matrix has more columns than the limit of {MAX_COLUMNS - 2:,}")
    if square.titles:
        origin.notice(f"skipped {counted(square.titles, 'title line')}")
    if options.format is None:
        origin.notice("the table was read as an adjacency matrix; for edges, see --columns")
    matrix = MatrixBuilder([*map(unescape, square.names)], origin, options, work)
    spelling = Spelling(options.decimal, square.dialect.delimiter, origin)
    for rows in rows_of(source.text.blocks, square.dialect, origin):
        if not len(rows := rows[rows.lines >= square.first_line].filled()):
            continue
        if (bad := first_true(rows.widths > n + square.labelled)) is not None:
            raise origin.error(f"this row has more than the matrix's {n:,} cells", rows.lines[bad])
        labels = [*map(unescape, rows.column(0))] if square.labelled else None
        vertices = matrix.vertices(labels, rows.lines)
        fields, row = rows.flat()
        column = fields - rows.firsts[row] - square.labelled
        filled = (column >= 0) & (rows.fields.lengths(fields) > 0)
        filled &= vertices[row] != column  # whatever marks the diagonal, it joins nothing
        odd = np.flatnonzero(filled & (parse(rows.fields, fields).kinds == OTHER))
        filled[odd] = [
            cell.lower() not in NO_ENTRY for cell in rows.fields.take(fields[odd]).tolist()
        ]
        lines = rows.lines[row[filled]]
        values = spelling.values(rows.fields, fields[filled], lines)
        matrix.add(vertices[row[filled]], column[filled], values, lines)
    return matrix.finish()


def _square(source: Source, options: ReadOptions) -> Square | None:
    sample = best_sample(source.text.sample, SPACED_COMMENTS, options.delimiter)
    return find_square(sample, source.text.whole)
