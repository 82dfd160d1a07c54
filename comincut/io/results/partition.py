"""Partition files: the CSV ``vertex,side``, or one side a line as METIS and VieCut write it."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np

from comincut.io.building.names import Names
from comincut.io.origin import Origin, quote
from comincut.io.results.csv_cells import csv_line, unescape
from comincut.io.results.partition_rows import Placement, placements
from comincut.io.streams.file_names import plain_suffix
from comincut.io.streams.source import open_source
from comincut.io.streams.writing import write_text
from comincut.primitives.pieces import PIECE, first_true, pieces
from comincut.primitives.scan import filled
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace

_OTHER_GRAPH = "the partition must be of this graph, with the same --k-core or --largest-component"


def side_sizes(side: Column) -> tuple[int, int]:
    ones = int(np.count_nonzero(side))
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
    side = filled(len(names), NONE, work)
    with open_source(path, work) as source:
        origin = source.origin
        rows = placements(source.text, origin)
        first = next(rows, None)
        if first is None:
            raise origin.error("the partition is empty")
        if first.vertex is None:
            _place_in_order(chain([first], rows), side, origin)
        else:
            _place_by_name(chain([first], rows), names, side, origin, work)
    if 0 in side_sizes(side):
        raise origin.error(f"every vertex is on side {side[0]}, so this is not a cut")
    return side


def _place_in_order(rows: Iterator[Placement], side: Column, origin: Origin) -> None:
    count = 0
    for count, row in enumerate(rows, 1):
        if count <= len(side):
            side[count - 1] = row.side
    if count != len(side):
        raise origin.error(f"{count:,} sides for {len(side):,} vertices; {_OTHER_GRAPH}")


def _place_by_name(
    rows: Iterator[Placement], names: Names, side: Column, origin: Origin, work: Workspace
) -> None:
    find = names.finder(work)
    while batch := list(islice(rows, PIECE)):
        given = [unescape(row.vertex or "") for row in batch]
        vertices = find(given)
        if (unknown := np.flatnonzero(vertices == NONE)).size:
            vertices[unknown] = find([given[i].strip() for i in unknown])
        for row, name, vertex in zip(batch, given, vertices.tolist(), strict=True):
            if vertex == NONE:
                raise origin.error(f"there is no vertex {quote(name)}; {_OTHER_GRAPH}", row.line)
            if side[vertex] != NONE:
                raise origin.error(f"vertex {quote(name)} is listed twice", row.line)
            side[vertex] = row.side
    for piece in pieces(len(side)):
        if (missing := first_true(side[piece] == NONE)) is not None:
            absent = names.take(np.array([piece.start + missing]))[0]
            raise origin.error(f"vertex {quote(absent)} has no side; {_OTHER_GRAPH}")
