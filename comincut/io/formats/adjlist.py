"""Adjacency lists: on each line a vertex and its neighbours, as in ``1 2 3`` or ``a: b, c``."""

from collections.abc import Iterator

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.strings import Texts
from comincut.io.fields.numerals import parse, weight_values
from comincut.io.fields.rows import Rows, rows_of
from comincut.io.limits import runs_of_size
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import quote
from comincut.io.streams.source import Source
from comincut.io.tables.delimited.lists import Notation, are_lists, notation_of
from comincut.primitives.pieces import first_true
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

_PIECE_BYTES = 1 << 23  # of a vertex's label, which is copied for each neighbour


def recognises(source: Source, options: ReadOptions) -> bool:
    return not options.columns and are_lists(source.text, options, source.origin)


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin, notation = source.origin, notation_of(source.text, options)
    if options.format is None and source.suffix != ".adjlist":
        origin.notice("each line was read as a vertex and its neighbours; see --format")
    if notation.counts_line:
        origin.notice(f"took {origin.at(notation.counts_line)} for counts, not for a list")
    builder = GraphBuilder(origin, options, work, merging=Merging.of_lists(options.duplicates))
    lists = _Lists(notation, builder, source)
    blocks = _plain(source.text.blocks, notation)
    for rows in rows_of(blocks, notation.dialect, origin, endless=not notation.weight_mark):
        if len(rows := rows[rows.lines > notation.counts_line].filled()):
            lists.add(rows)
    return builder.finish()


def _plain(blocks: Iterator[bytes], notation: Notation) -> Iterator[bytes]:
    """The text with a delimiter in place of each other mark."""
    held = b""
    for block in blocks:
        block = held + block
        whole = len(block[-2:].rstrip(b":->")) + max(0, len(block) - 2)  # a mark may be cut in two
        yield notation.unmarked(block[:whole])
        held = block[whole:]
    yield notation.unmarked(held)


class _Lists:
    """Reads rows, of which the first may go on with the line that the last block ended in."""

    def __init__(self, notation: Notation, builder: GraphBuilder, source: Source) -> None:
        self._step = 2 if notation.weight_mark else 1
        self._builder, self._origin, self._allowance = builder, source.origin, source.allowance
        self._line, self._head = 0, ""

    def add(self, rows: Rows) -> None:
        if rows.lines[0] == self._line:
            rows = _with_first_cell(rows, self._head)
        self._line, self._head = rows.lines[-1], rows.fields[rows.firsts[-1]]
        if (bad := first_true((rows.widths - 1) % self._step > 0)) is not None:
            problem = f"a neighbour of {quote(rows.cells(bad)[0])} has no weight"
            raise self._origin.error(problem, rows.lines[bad])
        fields, row = rows.flat()
        heads = rows.firsts[row]
        named = (fields > heads) & ((fields - heads - 1) % self._step == 0)
        named &= rows.fields.lengths(fields) > 0
        heads, fields, row = heads[named], fields[named], row[named]
        copied = rows.fields.lengths(heads)
        self._allowance.spend(int(copied.sum()))
        for part in runs_of_size(copied, _PIECE_BYTES):
            ends = np.column_stack((heads[part], fields[part]))
            lines, weights = rows.lines[row[part]], None
            if self._step == 2:
                weights = weight_values(rows.fields, ends[:, 1] + 1, lines, self._origin)
            self._builder.add_ends(_ids(rows.fields, ends.ravel()), weights, lines)
        lone = np.bincount(row, minlength=len(rows)) == 0
        self._builder.add_vertices(_ids(rows.fields, rows.firsts[lone]), rows.lines[lone])


def _with_first_cell(rows: Rows, cell: str) -> Rows:
    """Put a cell before the first row, in place of whatever fields came before that."""
    head, first = Texts.of([cell]), rows.firsts[0]
    offsets = rows.fields.offsets[first:]
    data = np.concatenate((head.data, rows.fields.data[offsets[0] : offsets[-1]]))
    fields = Texts(data, np.concatenate(([0], offsets - offsets[0] + len(head.data))))
    later = np.arange(len(rows)) > 0
    return Rows(fields, rows.firsts - first + later, rows.widths + ~later, rows.lines)


def _ids(fields: Texts, indices: Column) -> Column | Texts:
    kinds, ids = parse(fields, indices)
    return fields.take(indices) if kinds.any() else ids
