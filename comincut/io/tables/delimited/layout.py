"""How a table in text is laid out, judged by its first lines."""

from dataclasses import dataclass, replace
from functools import partial
from statistics import mode
from typing import Any

import numpy as np

from comincut.io.fields.tokenizer import BLANKS
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.delimited.heading import Heading, commented_header, find_heading
from comincut.io.tables.delimited.sample import Sample, is_number
from comincut.io.tables.head import HEAD_ROWS, Head, HeaderTest, plain_cell
from comincut.runtime.records import LARGEST
from comincut.sizes import counted

_RIVAL_DELIMITERS = {",": "commas", ";": "semicolons", "|": "bars", " ": "spaces"}


@dataclass(frozen=True)
class Layout:
    """The rows start with those of `body`, and each has at most `most_fields`.

    `header` is the row of names, if that is no comment.
    """

    body: Sample
    head: Head
    first_line: int = 1
    most_fields: int = LARGEST
    header: list[str] | None = None


def find_layout(
    text: bytes, sample: Sample, origin: Origin, options: ReadOptions, is_header: HeaderTest = None
) -> Layout:
    """The layout of the rows in `sample`, which was taken from `text`."""
    if not sample.rows:
        return Layout(sample, head_of(sample, None, 2))
    heading = _heading(sample, origin, options, is_header)
    body = sample.after(heading.rows)
    first_line = sample.lines[heading.rows - 1] + 1 if heading.rows else sample.lines[0]
    while body.rows and body.rows[0] == heading.names and origin.parts:  # parts with no rows
        body = body.after(1)
    names = heading.names or commented_header(text, sample)
    width = len(names) if names else mode(map(len, body.rows or [["", ""]]))
    head = replace(head_of(body, names, width), place=sample.lines[max(0, heading.rows - 1)])
    settled = options.columns or (options.unweighted and width <= 3 and sample.numbered)
    most_fields = LARGEST if settled and not heading.names else max(2, width)
    return Layout(body, head, first_line, most_fields, heading.names)


def head_of(body: Sample, names: list[str] | None, width: int) -> Head:
    numeric = [body.mostly(is_number, column) for column in range(width)]
    return Head(names, numeric, partial(_first_cells, body, names))


def _first_cells(body: Sample, names: list[str] | None, column: int) -> list[Any]:
    rows = body.more[:HEAD_ROWS]
    if names and names[0] in (firsts := rows.column(0)):  # a header may be repeated
        rows = rows[
            np.array([c != names[0] or rows.cells(i) != names for i, c in enumerate(firsts)])
        ]
    return [_typed(cell) for cell in rows.column(column)]


def _typed(cell: str) -> Any:
    if cell.isdecimal() and len(cell) < 40:
        return int(cell)
    try:
        return plain_cell(float(cell.replace(",", "."))) if is_number(cell) else cell
    except ValueError:
        return cell


def _heading(
    sample: Sample, origin: Origin, options: ReadOptions, is_header: HeaderTest
) -> Heading:
    """Find the heading, and say what is in doubt about it or, without one, about the delimiter."""
    heading, mark = find_heading(sample, options, is_header), sample.dialect.delimiter
    if heading.doubtful:
        raise origin.error(
            "this may be the header or an edge; say which with --columns: "
            "those names for a header, or 1,2 for an edge",
            sample.lines[heading.rows - 1],
        )
    if heading.short and heading.names:
        origin.notice("the header is one name short: took the first column for row numbers")
    elif heading.short and not options.columns:
        raise origin.error(
            "the header is one name short of the rows; choose columns by position with --columns",
            sample.lines[heading.rows - 1],
        )
    if titles := heading.rows - (heading.names is not None):
        first = quote(" ".join(sample.rows[0]))
        origin.notice(f"skipped {counted(titles, 'title line')}, from {first}")
    for rival, plural in _RIVAL_DELIMITERS.items():
        everywhere = all(rival in "".join(row[:2]) for row in sample.rows)
        plain = rival == " " and (mark == BLANKS or heading.names)
        if everywhere and not plain and mark != ord(rival) and not options.delimiter:
            used = "spaces" if mark == BLANKS else repr(chr(mark))
            origin.notice(
                f"rows were split at {used}, and their {plural} are part of the labels; "
                "see --delimiter"
            )
    return heading
