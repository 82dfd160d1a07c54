"""Rows of the form ``u v [w]`` with numbered vertices, as DIMACS, PACE and Matrix Market have."""

from collections.abc import Iterator

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.fields.numerals import counts, vertex_numbers, weight_values
from comincut.io.fields.rows import Dialect, Rows, first_row, rows_of
from comincut.io.origin import Origin
from comincut.io.streams.text import Text
from comincut.runtime.records import Column


def add_entries(
    rows: Rows, start: int, weighted: bool, builder: GraphBuilder, origin: Origin
) -> None:
    """Add the edges whose fields begin in column `start`."""
    ends = vertex_numbers(rows.fields, rows.indices(start, start + 1), rows.lines, origin)
    weights = None
    if weighted:
        weights = weight_values(rows.fields, rows.firsts + start + 2, rows.lines, origin)
    builder.add_ends(ends, weights, rows.lines)


def problem_line(
    text: Text, origin: Origin, title: str
) -> tuple[str, list[int], int, Iterator[Rows]]:
    """The kind and the counts in ``p KIND n m``, its line, and the later rows but for comments."""
    filled = map(Rows.filled, rows_of(text.blocks, Dialect(), origin))
    top, blocks = first_row(rows[first_letters(rows) != ord("c")] for rows in filled)
    cells = [cell.lower() for cell in top.cells(0)] if top else []
    sizes = counts(cells[2:])
    if not top or cells[0] != "p" or not sizes or len(sizes) != 2 + (cells[1] == "ocr"):
        problem = f"expected the problem line 'p KIND n m'; if this is not {title}, use --format"
        raise origin.error(problem, top.lines[0] if top else None)
    return cells[1], sizes, top.lines[0], blocks


def first_letters(rows: Rows) -> Column:
    """The first character of each row, in lower case."""
    return rows.fields.data[rows.fields.offsets[rows.firsts]].astype(np.int64) | 0x20
