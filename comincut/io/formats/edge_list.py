"""Edge lists: CSV, TSV, SNAP, KONECT and NetworkX's, with a row for each edge."""

import re
from dataclasses import replace

from comincut.io.building.builder import GraphBuilder
from comincut.io.fields.numerals import PLAIN, parse
from comincut.io.fields.rows import Rows
from comincut.io.fields.tokenizer import BLANKS
from comincut.io.limits import count_mismatch
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.source import Source
from comincut.io.tables.columns import Columns, choose_columns
from comincut.io.tables.delimited.comments import table_sample
from comincut.io.tables.delimited.counts import check_vertices, leading_counts, settle
from comincut.io.tables.delimited.first_edge import question_first_edge
from comincut.io.tables.delimited.layout import Layout, find_layout
from comincut.io.tables.delimited.preamble import Preamble, note_unused, preamble_of
from comincut.io.tables.delimited.text_table import TextTable
from comincut.io.tables.edges import add_rows
from comincut.io.tables.head import HeaderTest
from comincut.primitives.pieces import first_true
from comincut.runtime.records import LARGEST, Column
from comincut.storage.workspace import Workspace

_NOTATIONS = {  # each a whole row, with tabs between its cells
    "vertices in brackets; remove or quote them": r"[(\[][^)\]\t]*\t[^)\]]*[)\]].*",
    "DIMACS with no 'p' line; add one": r"[ae](\t[0-9]+){2,3}",
}


def table(source: Source, options: ReadOptions, is_header: HeaderTest) -> TextTable:
    text, origin = source.text, source.origin
    layout = find_layout(
        text.sample, table_sample(text.sample, options), origin, options, is_header
    )
    return TextTable(text.blocks, layout, origin, options)


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    text, origin = source.text, source.origin
    sample, stated = table_sample(text.sample, options), preamble_of(text.opening)
    asked, settled = options.format == "counted", bool(options.columns or stated.m or stated.konect)
    counts = leading_counts(sample, text.whole, asked, settled)
    if asked and not counts:
        raise origin.error("expected the counts 'n m'", sample.lines[0] if sample.lines else None)
    layout = find_layout(text.sample, sample.after(counts.rows if counts else 0), origin, options)
    if counts:
        layout = replace(
            layout, first_line=max(layout.first_line, sample.lines[counts.rows - 1] + 1)
        )
    rows, columns = _rows(source, layout, stated, options)
    builder = GraphBuilder(origin, options, work)
    add_rows(rows, columns, builder, origin, 1 if text.whole else work.team.size)
    listed = builder.count
    declared = settle(counts, layout.body, text.whole, builder, origin) if counts else 0
    loaded = builder.finish()
    if counts:
        check_vertices(counts, declared, loaded.graph.n, origin)
    _compare(stated, loaded.graph.n, listed, origin)
    if not (counts or layout.header or options.columns) and listed > 3 and layout.body.rows:
        question_first_edge(loaded, layout.body, columns, origin)
    return loaded


def _rows(
    source: Source, layout: Layout, stated: Preamble, options: ReadOptions
) -> tuple[TextTable, Columns]:
    origin, blocks, body = source.origin, source.text.blocks, layout.body
    if body.rows and len(body.rows[0]) > 2 and body.rows[0][2][:1] == "{" and not layout.header:
        return _with_attributes(source, layout, options)
    if stated.konect:
        layout = replace(layout, most_fields=LARGEST)
        if not options.columns:
            options = replace(options, columns=("1", "2", "3")[: max(2, layout.head.width)])
    elif not options.columns and not layout.head.names and len(body.rows) > 2:
        _refuse_notations(body.rows, origin, layout.head.place)
    columns = choose_columns(layout.head, origin, options)
    return (_TwoSided if stated.bipartite else TextTable)(blocks, layout, origin, options), columns


def _with_attributes(
    source: Source, layout: Layout, options: ReadOptions
) -> tuple[TextTable, Columns]:
    wanted, origin = options.columns, source.origin
    key = wanted[2] if wanted and wanted[2:] not in ((), ("3",)) else "weight"
    weighted = not options.unweighted and len(wanted or "uvw") == 3
    blanks = layout.body.dialect.delimiter == BLANKS  # commas split the dictionary too
    layout = replace(layout, most_fields=3 if blanks else LARGEST)
    origin.ends, origin.weight = "columns 1 and 2", f"weight in attribute {quote(key)}"
    rows = TextTable(source.text.blocks, layout, origin, options, key)
    return rows, Columns(0, 1, 2 if weighted else None)


def _refuse_notations(rows: list[list[str]], origin: Origin, place: int | None) -> None:
    for kind, pattern in _NOTATIONS.items():
        if all(re.fullmatch(pattern, "\t".join(row)) for row in rows):
            problem = f"this looks like {kind} or, if it is an edge list, say so with --columns"
            raise origin.error(problem, place)


def _compare(stated: Preamble, n: int, listed: int, origin: Origin) -> None:
    if listed < stated.m and (stated.konect or 2 * listed != stated.m):
        if stated.binding:
            raise origin.error(count_mismatch(stated.m, listed, "edges"), 2)
        origin.notice(f"a comment declares {stated.m:,} edges, but the file has {listed:,}")
    note_unused(stated.n, n, origin)
    if stated.directed:
        origin.note_directed()


class _TwoSided(TextTable):
    """KONECT numbers each side of a bipartite graph from 1."""

    def ids(self, rows: Rows, columns: tuple[int, ...]) -> Column:
        kinds, ids = parse(rows.fields, rows.indices(*columns))
        if (bad := first_true((kinds != PLAIN) | (ids < 1))) is not None:
            raise self._origin.error("KONECT's vertices are numbers from 1", rows.lines[bad // 2])
        self._origin.notice("the graph is bipartite: vertex k of its second column is named -k")
        ids[1::2] *= -1
        return ids
