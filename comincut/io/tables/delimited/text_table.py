"""A table in text, read a block of rows at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.strings import Texts
from comincut.io.fields.rows import Rows, rows_of
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.column_names import named_ends
from comincut.io.tables.delimited.comments import watching_comments
from comincut.io.tables.delimited.id_cells import IdSpelling
from comincut.io.tables.delimited.layout import Layout
from comincut.io.tables.delimited.weight_cells import Spelling, attribute_values
from comincut.primitives.pieces import first_true
from comincut.runtime.records import Column
from comincut.sizes import counted


class TextTable:
    """With an `attribute`, the third column is one of NetworkX's dictionaries, and that its key."""

    def __init__(
        self,
        blocks: Iterator[bytes],
        layout: Layout,
        origin: Origin,
        options: ReadOptions,
        attribute: str | None = None,
    ) -> None:
        self.head, self._layout, self._blocks = layout.head, layout, blocks
        self._origin, self._options, self._attribute = origin, options, attribute
        self._dialect = layout.body.dialect
        self._weights = Spelling(options.decimal, self._dialect.delimiter, origin)
        self._ids: dict[tuple[int, ...], IdSpelling] = {}

    def pieces(self, used: Sequence[int]) -> Iterator["TextPiece"]:
        blocks = watching_comments(self._blocks, self._layout, self._origin)
        for rows in rows_of(blocks, self._dialect, self._origin):
            rows = rows[rows.lines.searchsorted(self._layout.first_line) :].filled()
            rows = self._without_repeats(self._without_part_headers(rows))
            if len(rows):
                yield TextPiece(self, rows, used)

    def ids(self, rows: Rows, columns: tuple[int, ...]) -> Column | Texts:
        if columns not in self._ids:
            self._ids[columns] = IdSpelling(self._layout.body, columns, self._origin)
        return self._ids[columns].values(rows)

    def numbers(self, rows: Rows, column: int) -> NDArray[Any]:
        if self._attribute:
            delimiter = chr(self._dialect.delimiter or ord(" "))
            return attribute_values(rows, self._attribute, delimiter, self._origin)
        return self._weights.values(rows.fields, rows.firsts + column, rows.lines)

    def check_widths(self, rows: Rows, used: Sequence[int]) -> None:
        most = self._layout.most_fields
        if (bad := first_true((rows.widths <= max(used)) | (rows.widths > most))) is None:
            return
        width = int(rows.widths[bad])
        if width > most:
            problem = (
                f"{counted(width, 'field')} where {most} are expected; put quotes "
                "around a field that holds the delimiter, or see --columns"
            )
        elif width <= max(used[:2]):
            problem = f"an edge needs two vertices, not {quote(' '.join(rows.cells(bad)))}"
        else:
            problem = "the weight is missing; use --unweighted to ignore weights"
        lists = "; for lists of neighbours, use --format adjlist" * (not self.head.names)
        raise self._origin.error(problem + lists, rows.lines[bad])

    def _without_part_headers(self, rows: Rows) -> Rows:
        if not self._origin.parts:
            return rows
        header = self._layout.header
        starts = np.isin(rows.lines - 1, [before for before, _ in self._origin.parts[1:]])
        for row in np.flatnonzero(starts).tolist():
            cells = rows.cells(row)
            starts[row] = cells == header
            if cells != header and header and (named_ends(cells) or len({*cells} & {*header}) > 1):
                raise self._origin.error(
                    "this part has another header than the first", rows.lines[row]
                )
        return rows[~starts]

    def _without_repeats(self, rows: Rows) -> Rows:
        """Files that were joined end to end repeat their header."""
        header = self._layout.header
        if not header or not len(repeats := _rows_equal_to(header, rows)):
            return rows
        if len(header) > 2:
            self._origin.notice("skipped rows that repeat the header")
            return rows[~np.isin(np.arange(len(rows)), repeats)]
        if not self._options.columns:
            problem = "this repeats the header: remove it or, if it is an edge, give --columns 1,2"
            raise self._origin.error(problem, rows.lines[repeats[0]])
        self._origin.notice("rows that repeat the header were read as edges")
        return rows


@dataclass(frozen=True)
class TextPiece:
    """Its cells are checked and parsed only when they are asked for, on the thread that asks."""

    table: TextTable
    rows: Rows
    used: Sequence[int]

    @property
    def places(self) -> Column:
        return self.rows.lines

    def ids(self, *columns: int) -> Column | Texts:
        self.table.check_widths(self.rows, self.used)
        return self.table.ids(self.rows, columns)

    def numbers(self, column: int) -> NDArray[Any]:
        self.table.check_widths(self.rows, self.used)
        return self.table.numbers(self.rows, column)


def _rows_equal_to(cells: list[str], rows: Rows) -> Column:
    joined, data = "".join(cells).encode(), rows.fields.data
    starts = rows.fields.offsets[rows.firsts]
    found = np.flatnonzero(rows.fields.offsets[rows.firsts + rows.widths] - starts == len(joined))
    for i, byte in enumerate(joined[:64]):
        found = found[data[starts[found] + i] == byte]
    return np.array([row for row in found.tolist() if rows.cells(row) == cells], np.int64)
