"""Partition files: the CSV ``vertex,side``, or one side a line as METIS and VieCut write it."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from comincut.io.cells import csv_line, unescape
from comincut.io.limits import MAX_LINE_BYTES
from comincut.io.names import Names
from comincut.io.origin import Origin, quote
from comincut.io.pieces import PIECE, first_true, pieces
from comincut.io.source import STDIN, open_source, plain_suffix
from comincut.io.text import Text
from comincut.io.text_output import write_text
from comincut.primitives.scan import filled
from comincut.progress import ignore
from comincut.records import NONE, Column
from comincut.storage.workspace import Workspace

_SIDES = {"0": 0, "1": 1}
_OTHER_GRAPH = "the partition must be of this graph, with the same --k-core or --largest-component"


class _Row(NamedTuple):
    line: int
    cells: list[str]


def side_sizes(side: Column) -> tuple[int, int]:
    ones = sum(int(side[piece].sum()) for piece in pieces(len(side)))
    return len(side) - ones, ones


def named_sides(names: Names, side: Column) -> Iterator[tuple[Any, int]]:
    """Each vertex's name with its side."""
    for piece in pieces(len(side)):
        yield from zip(names.take(np.r_[piece]), side[piece].tolist(), strict=True)


def write_partition(names: Names, side: Column, path: Path) -> None:
    """Write one side a line if the name ends in ``.part``, and CSV otherwise."""
    if plain_suffix(path) == ".part":
        write_text(
            (f"{bit}\n" for piece in pieces(len(side)) for bit in side[piece].tolist()), path
        )
        return
    rows = (
        f"{name},{bit}\n" if isinstance(name, int) else csv_line((str(name), bit))
        for name, bit in named_sides(names, side)
    )
    write_text(chain(["vertex,side\n"], rows), path)


def read_partition(path: Path, names: Names, work: Workspace) -> Column:
    """Each vertex's side, from a file of either kind. Both sides must have a vertex."""
    origin = Origin("standard input" if path == STDIN else str(path))
    side = filled(len(names), NONE, work)
    with open_source(path, origin, ignore) as source:
        rows = _rows(Text(source.blocks(), origin, None), origin)
        first = next(rows, None)
        if first is None:
            raise origin.error("the partition is empty")
        if len(first.cells) == 1:
            _place_in_order(chain([first], rows), side, origin)
        else:
            header = first.cells[1].strip().lower() == "side"
            _place_by_name(rows if header else chain([first], rows), names, side, origin, work)
    if 0 in side_sizes(side):
        raise origin.error(f"every vertex is on side {side[0]}, so this is not a cut")
    return side


def _place_in_order(rows: Iterator[_Row], side: Column, origin: Origin) -> None:
    count = 0
    for count, row in enumerate(rows, 1):
        bit = _side_in(row, 1, origin)
        if count <= len(side):
            side[count - 1] = bit
    if count != len(side):
        raise origin.error(f"{count:,} sides for {len(side):,} vertices; {_OTHER_GRAPH}")


def _place_by_name(
    rows: Iterator[_Row], names: Names, side: Column, origin: Origin, work: Workspace
) -> None:
    find = names.finder(work)
    while batch := list(islice(rows, PIECE)):
        given = [unescape(row.cells[0]) for row in batch]
        vertices = find(given)
        if (unknown := np.flatnonzero(vertices == NONE)).size:
            vertices[unknown] = find([given[i].strip() for i in unknown])
        for row, name, vertex in zip(batch, given, vertices.tolist(), strict=True):
            bit = _side_in(row, 2, origin)
            if vertex == NONE:
                raise origin.error(f"there is no vertex {quote(name)}; {_OTHER_GRAPH}", row.line)
            if side[vertex] != NONE:
                raise origin.error(f"vertex {quote(name)} is listed twice", row.line)
            side[vertex] = bit
    for piece in pieces(len(side)):
        if (missing := first_true(side[piece] == NONE)) is not None:
            absent = names.take(np.array([piece.start + missing]))[0]
            raise origin.error(f"vertex {quote(absent)} has no side; {_OTHER_GRAPH}")


def _side_in(row: _Row, width: int, origin: Origin) -> int:
    if len(row.cells) != width:
        expected = "one 0 or 1" if width == 1 else "a vertex and its side"
        raise origin.error(f"expected {expected}, found {quote(','.join(row.cells))}", row.line)
    if (bit := _SIDES.get(row.cells[-1].strip())) is None:
        raise origin.error(f"side {quote(row.cells[-1])} is not 0 or 1", row.line)
    return bit


def _rows(text: Text, origin: Origin) -> Iterator[_Row]:
    """The rows that are not blank, without the empty cells that spreadsheets put at their ends."""
    first_line = text.sample.lstrip().partition(b"\n")[0].strip().decode(errors="replace")
    delimiter = next((mark for mark in ",;\t " if mark in first_line), ",")
    reader = csv.reader(_lines(text.blocks, origin), delimiter=delimiter, skipinitialspace=True)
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
