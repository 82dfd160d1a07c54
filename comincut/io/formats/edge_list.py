"""Edge lists: CSV, TSV, SNAP, KONECT and NetworkX's, with a row for each edge."""

from dataclasses import replace
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.strings import Texts
from comincut.io.fields.entries import count_mismatch
from comincut.io.fields.numerals import DECIMAL, LONG, PADDED, PLAIN, parse, weight_values
from comincut.io.fields.rows import Rows, rows_of
from comincut.io.fields.tokenizer import BLANKS, SPACED_COMMENTS
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.results.csv_cells import unescape
from comincut.io.streams.text import Text
from comincut.io.tables.delimited.first_edge import question_first_edge
from comincut.io.tables.delimited.layout import Layout, find_layout
from comincut.io.tables.delimited.stray_labels import (
    check_among_integers,
    has_comment_marks,
    without_error_cells,
)
from comincut.io.tables.delimited.weight_cells import Spelling, attribute_values
from comincut.primitives.pieces import first_true, overlapped
from comincut.runtime.records import Column
from comincut.sizes import counted
from comincut.storage.workspace import Workspace


def read_edge_list(
    text: Text, origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    layout = find_layout(text, origin, options)
    reader = _Reader(layout, origin, options)
    builder = GraphBuilder(origin, options, work)
    blocks = rows_of(without_error_cells(text.blocks, origin), layout.dialect, origin)
    blocks = (rows[rows.lines.searchsorted(layout.first_line) :].filled() for rows in blocks)
    blocks = filter(len, blocks)
    opening = list(islice(blocks, 1))
    threads = 1 if text.whole else work.team.size

    def add(rows: Rows) -> None:
        builder.add_ends(*reader.edges(rows))

    for _ in overlapped(add, chain(opening, blocks), threads):
        pass
    listed = builder.count
    if layout.declared is not None and listed < layout.declared:
        raise origin.error(count_mismatch(layout.declared, listed, "edges"), 2)
    loaded = builder.finish()
    if opening and not layout.header and not options.columns and listed > 3:
        question_first_edge(loaded, opening[0], listed, layout, origin)
    return replace(loaded, notices=tuple(origin.notices))


class _Reader:
    def __init__(self, layout: Layout, origin: Origin, options: ReadOptions) -> None:
        self._layout, self._origin, self._options = layout, origin, options
        self._spelling = Spelling(options.decimal, layout.dialect.delimiter, origin)
        self._first_stray = ""

    def edges(self, rows: Rows) -> tuple[Column | Texts, NDArray[Any] | None, Column]:
        layout, columns = self._layout, self._layout.columns
        self._check_widths(rows)
        ends = self._ends(rows)
        if isinstance(ends, Texts) and layout.header:
            rows = self._without_headers(rows, ends)
            ends = ends if len(ends) == 2 * len(rows) else self._ends(rows)
        if columns.weight is None:
            return ends, None, rows.lines
        if layout.attribute:
            delimiter = chr(layout.dialect.delimiter or ord(" "))
            weights = attribute_values(rows, layout.attribute, delimiter, self._origin)
        else:
            weights = self._spelling.values(rows.fields, rows.firsts + columns.weight, rows.lines)
        return ends, weights, rows.lines

    def _check_widths(self, rows: Rows) -> None:
        layout, columns = self._layout, self._layout.columns
        bad = first_true((rows.widths <= max(columns.used)) | (rows.widths > layout.most_fields))
        if bad is None:
            return
        width = int(rows.widths[bad])
        if width > layout.most_fields:
            problem = (
                f"{counted(width, 'field')} where {layout.most_fields} are expected; put quotes "
                "around a field that holds the delimiter, or see --columns and --format"
            )
        elif width <= max(columns.source, columns.target):
            problem = f"an edge needs two vertices, not {quote(' '.join(rows.cells(bad)))}"
        else:
            problem = "the weight is missing; use --unweighted to ignore weights, or see --format"
        raise self._origin.error(problem, rows.lines[bad])

    def _ends(self, rows: Rows) -> Column | Texts:
        layout = self._layout
        indices = rows.pairs(layout.columns.source, layout.columns.target)
        kinds, ids = parse(rows.fields, indices)
        if layout.float_ids and kinds.max(initial=PLAIN) <= LONG:
            values = weight_values(rows.fields, indices, rows.lines.repeat(2), self._origin)
            whole = (kinds >= DECIMAL) & (values == np.rint(values)) & (np.abs(values) < 2**53)
            ids[whole], kinds[whole] = values[whole], PLAIN
        if layout.float_ids and (bad := first_true(kinds >= PADDED)) is not None:
            problem = f"vertex {quote(rows.fields[indices[bad]])} is not a whole number"
            raise self._origin.error(problem, rows.lines[bad // 2])
        if layout.bipartite:
            return self._two_sided(ids, kinds, rows)
        if not kinds.any():
            return ids
        labels = rows.fields.take(indices)
        self._question(labels, kinds, rows)
        if layout.dialect.delimiter != BLANKS and ord("'") in labels.data:
            return Texts.of(map(unescape, labels.tolist()))
        return labels

    def _question(self, labels: Texts, kinds: NDArray[np.uint8], rows: Rows) -> None:
        if self._layout.numbered:
            remark = check_among_integers(labels, np.flatnonzero(kinds), rows.lines, self._origin)
            self._first_stray = self._first_stray or remark
            self._origin.notice(self._first_stray)
        if has_comment_marks(labels):
            spaced = " and a space" * (self._layout.dialect.comments == SPACED_COMMENTS)
            self._origin.notice(
                f"some labels start with # or %; a line that starts with one{spaced} is a comment, "
                "unless the label is in quotes"
            )

    def _two_sided(self, ids: Column, kinds: NDArray[np.uint8], rows: Rows) -> Column:
        """KONECT numbers each side of a bipartite graph from 1."""
        if (bad := first_true((kinds != PLAIN) | (ids < 1))) is not None:
            raise self._origin.error("KONECT's vertices are numbers from 1", rows.lines[bad // 2])
        self._origin.notice("the graph is bipartite: vertex k of its second column is named -k")
        ids[1::2] *= -1
        return ids

    def _without_headers(self, rows: Rows, ends: Texts) -> Rows:
        """Files that were joined end to end repeat their header."""
        header = self._layout.header or []
        source = Texts.of([header[self._layout.columns.source]]).hash_into(np.empty(1, np.int64), 0)
        repeated = ends.hash_into(np.empty(len(ends), np.int64), 0)[0::2] == source
        for row in np.flatnonzero(repeated).tolist():
            repeated[row] = rows.cells(row) == header
        if (first := first_true(repeated)) is None:
            return rows
        if len(header) > 2:
            self._origin.notice("skipped rows that repeat the header")
            return rows[~repeated]
        if not self._options.columns:
            problem = "this repeats the header: remove it or, if it is an edge, give --columns 1,2"
            raise self._origin.error(problem, rows.lines[first])
        self._origin.notice("rows that repeat the header were read as edges")
        return rows
