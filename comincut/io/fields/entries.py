"""Rows of the form ``u v [w]`` with numbered vertices, as DIMACS and Matrix Market have them."""

from comincut.io.building.builder import GraphBuilder
from comincut.io.fields.numerals import vertex_numbers, weight_values
from comincut.io.fields.rows import Rows
from comincut.io.origin import Origin


def add_entries(
    rows: Rows, start: int, weighted: bool, builder: GraphBuilder, origin: Origin
) -> None:
    """Add the edges whose fields begin in column `start`."""
    ends = vertex_numbers(rows.fields, rows.pairs(start, start + 1), rows.lines, origin)
    weights = None
    if weighted:
        weights = weight_values(rows.fields, rows.firsts + start + 2, rows.lines, origin)
    builder.add_ends(ends, weights, rows.lines)


def count_mismatch(declared: int, found: int, what: str) -> str:
    advice = "it is truncated" if found < declared else "correct the count"
    return f"the header declares {declared:,} {what}, but the file has {found:,}: {advice}"
