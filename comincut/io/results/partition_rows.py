"""The rows of a partition file, as comincut, a spreadsheet or another solver saved it."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from comincut.io.limits import MAX_LINE_BYTES
from comincut.io.origin import Origin, quote
from comincut.io.streams.text import Text

_SIDE = re.compile(r"\s*([01])(?:[.,]0*)?(?:[eE][-+]?0+)?\s*")
_HEADER = re.compile(r"\bvertex\b.*\bside\b|\bside\b.*\bvertex\b", re.IGNORECASE)
_MOST_TITLE_LINES = 20


class Placement(NamedTuple):
    """`vertex` is `None` in a file that has only sides."""

    line: int
    vertex: str | None
    side: int


class _Row(NamedTuple):
    line: int
    cells: list[str]


def placements(text: Text, origin: Origin) -> Iterator[Placement]:
    """Under a header, its columns ``vertex`` and ``side``. With none, rows of one or two cells."""
    top = text.sample.decode(errors="replace").split("\n")[:_MOST_TITLE_LINES]
    for number, line in enumerate(top, 1):
        if _HEADER.search(line) and (columns := _named_columns(line)):
            rows = _rows(text.blocks, _delimiter(line), origin)
            return _under_header((row for row in rows if row.line > number), *columns, origin)
    first = next((line for line in top if line.strip()), "")
    return _without_header(_rows(text.blocks, _delimiter(first), origin), origin)


def _named_columns(line: str) -> tuple[int, int] | None:
    names = [cell.strip(' \t"').lower() for cell in line.split(_delimiter(line))]
    if _delimiter(line) == " ":
        names = list(filter(None, names))
    return (names.index("vertex"), names.index("side")) if {"vertex", "side"} <= {*names} else None


def _under_header(
    rows: Iterator[_Row], vertex: int, side: int, origin: Origin
) -> Iterator[Placement]:
    for row in rows:
        if len(row.cells) <= max(vertex, side):
            raise _unexpected(row, "a vertex and its side", origin)
        yield Placement(row.line, row.cells[vertex], _side(row, side, origin))


def _without_header(rows: Iterator[_Row], origin: Origin) -> Iterator[Placement]:
    width = 0
    for row in rows:
        width = width or min(len(row.cells), 2)
        if len(row.cells) != width:
            raise _unexpected(row, "one 0 or 1" if width == 1 else "a vertex and its side", origin)
        yield Placement(row.line, row.cells[0] if width == 2 else None, _side(row, -1, origin))


def _side(row: _Row, column: int, origin: Origin) -> int:
    if match := _SIDE.fullmatch(row.cells[column]):
        return int(match[1])
    problem = f"side {quote(row.cells[column])} is not 0 or 1"
    hint = "; a header must name the columns vertex and side" if row.line == 1 else ""
    raise origin.error(problem + hint, row.line)


def _unexpected(row: _Row, expected: str, origin: Origin) -> Exception:
    return origin.error(f"expected {expected}, found {quote(','.join(row.cells))}", row.line)


def _delimiter(line: str) -> str:
    return next((mark for mark in "\t;," if mark in line), " ")


def _rows(blocks: Iterable[bytes], delimiter: str, origin: Origin) -> Iterator[_Row]:
    """The rows that are not blank, without the empty cells that spreadsheets put at their ends."""
    reader = csv.reader(_lines(blocks, origin), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            while cells and not cells[-1].strip():
                cells.pop()
            if cells:
                yield _Row(reader.line_num, cells)
    except csv.Error as error:
        raise origin.error(f"this is not a partition ({error})", reader.line_num) from None


def _lines(blocks: Iterable[bytes], origin: Origin) -> Iterator[str]:
    rest = b""
    for block in blocks:
        *lines, rest = (rest + block).split(b"\n")
        if len(rest) > MAX_LINE_BYTES:
            raise origin.error(f"a line has more than {MAX_LINE_BYTES:,} bytes")
        yield from (line.decode(errors="replace") + "\n" for line in lines)
    yield rest.decode(errors="replace")
