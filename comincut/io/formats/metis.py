"""The METIS graph format: a header, and then a line of neighbours for each vertex."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.names import Consecutive
from comincut.io.fields.numerals import LONG, parse, vertex_numbers, weight_values
from comincut.io.fields.rows import Dialect, Rows, first_row, rows_of
from comincut.io.limits import check_overrun, check_size
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.source import Source
from comincut.io.tables.delimited.metis_header import Header, is_metis
from comincut.primitives.pieces import first_true
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

_NOT_METIS = "if this is not a METIS file, name its format with --format"


def recognises(source: Source, options: ReadOptions) -> bool:
    return is_metis(source.text)


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    text, origin = source.text, source.origin
    top, blocks = first_row(rows_of(text.blocks, Dialect(), origin, endless=True))
    header = top and Header.parse(top.cells(0))
    if not top or not header:
        problem = f"expected the header 'n m [fmt [ncon]]'; {_NOT_METIS}"
        raise origin.error(problem, top.lines[0] if top else None)
    check_size(header.n, header.m, origin, top.lines[0])
    merging = Merging(options.duplicates or "once", "once", mirrored=True)
    builder = GraphBuilder(
        origin, options, work, declared=Consecutive(header.n, 1), merging=merging
    )
    lists = _Lists(header, builder, origin, not options.unweighted)
    for rows in blocks:
        if len(rows):
            lists.add(rows)
            check_overrun(header.m, builder.count // 2, "edges", origin, top.lines[0])
    lists.end_line()
    complete = builder.count - lists.loops == 2 * header.m and not header.skipped
    if lists.vertex < header.n - complete:  # editors drop the last line if it is empty
        raise origin.error(
            f"the header declares {header.n:,} vertices, but the file ends after "
            f"{lists.vertex:,}: it is truncated, or lacks the empty lines of isolated vertices"
        )
    listed = builder.count
    loaded = builder.finish()
    if 2 * header.m not in (listed, listed - lists.loops, listed + lists.loops):
        problem = f"the header declares {header.m:,} edges, but the file lists {listed // 2:,}"
        raise origin.error(problem, top.lines[0])
    return loaded


class _Lists:
    """Reads adjacency lists field by field, since one line may be longer than any block."""

    def __init__(
        self, header: Header, builder: GraphBuilder, origin: Origin, weighted: bool
    ) -> None:
        self._header, self._builder, self._origin = header, builder, origin
        self._weighted = weighted and header.step == 2
        self.vertex = self.loops = 0
        self._line = self._width = 0  # of the line that the last block ended in
        self._waiting: Column = np.empty((0, 3), np.int64)  # an edge whose weight is yet to come

    def add(self, rows: Rows) -> None:
        header = self._header
        continued = int(rows.lines[0] == self._line)
        if not continued:
            self.end_line()
        vertices = np.arange(len(rows)) + self.vertex + 1 - continued
        widths = rows.widths.copy()
        widths[0] += self._width * continued
        self._check_widths(vertices[:-1], widths[:-1], rows.lines[:-1])
        self.vertex, self._width, self._line = vertices[-1], widths[-1], rows.lines[-1]

        fields, row = rows.flat()
        position = fields - (rows.firsts + rows.widths - widths + header.skipped)[row]
        if (bad := first_true(parse(rows.fields, fields[position < 0]).kinds > LONG)) is not None:
            cell, line = rows.fields[fields[position < 0][bad]], rows.lines[row[position < 0][bad]]
            raise self._origin.error(f"vertex weight {quote(cell)} is not a number", line)
        is_neighbour = (position >= 0) & (position & header.step - 1 == 0)
        sources, lines = vertices[row[is_neighbour]], rows.lines[row[is_neighbour]]
        self._check_widths(vertices[-1:][vertices[-1:] > header.n], widths[-1:], rows.lines[-1:])
        targets = vertex_numbers(rows.fields, fields[is_neighbour], lines, self._origin)
        self.loops += int((sources == targets).sum())
        if not self._weighted:
            self._builder.add(sources, targets, None, lines)
            return
        is_weight = (position >= 0) & ~is_neighbour
        weight_lines = rows.lines[row[is_weight]]
        weights = weight_values(rows.fields, fields[is_weight], weight_lines, self._origin)
        self._add_weighted(np.column_stack((sources, targets, lines)), weights)

    def _add_weighted(self, edges: Column, weights: NDArray[Any]) -> None:
        edges, self._waiting = np.split(np.concatenate((self._waiting, edges)), [len(weights)])
        sources, targets, lines = edges.T
        self._builder.add(sources, targets, weights, lines)

    def end_line(self) -> None:
        if self._line:
            self._check_widths(*np.array([[self.vertex], [self._width], [self._line]]))

    def _check_widths(self, vertices: Column, widths: Column, lines: Column) -> None:
        header, declared = self._header, vertices <= self._header.n
        faults = {
            f"there are more lines than the header's {header.n:,} vertices; {_NOT_METIS}": (
                ~declared & (widths > 0)
            ),
            f"the header calls for {header.skipped} vertex sizes and weights on each line": (
                declared & (widths < header.skipped)
            ),
            "the last neighbour has no weight": (
                declared & ((widths - header.skipped) % header.step > 0)
            ),
        }
        for problem, mask in faults.items():
            if (bad := first_true(mask)) is not None:
                raise self._origin.error(problem, lines[bad])
