"""The DIMACS formats: a problem line ``p KIND n m``, and then an ``a`` or ``e`` line an edge."""

from collections.abc import Iterator

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.names import Consecutive
from comincut.io.fields.entries import add_entries, count_mismatch
from comincut.io.fields.numerals import counts
from comincut.io.fields.rows import Dialect, Rows, first_row, rows_of
from comincut.io.limits import check_size
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.text import Text
from comincut.primitives.pieces import first_true
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

_KINDS = ("cut", "edge", "edges", "col", "sp", "max")

_EDGES = list(b"ae")
_ABOUT_VERTICES = list(b"ndvx")  # terminals, vertex weights and geometry


def read_dimacs(text: Text, origin: Origin, options: ReadOptions, work: Workspace) -> LoadedGraph:
    top, blocks = first_row(_without_comments(rows_of(text.blocks, Dialect(), origin)))
    cells = [cell.lower() for cell in top.cells(0)] if top else []
    sizes = counts(cells[2:])
    if not top or cells[0] != "p" or not sizes or len(sizes) != 2:
        problem = "expected the problem line 'p KIND n m'; if this is not DIMACS, use --format"
        raise origin.error(problem, top.lines[0] if top else None)
    kind, (n, m), header_line = cells[1], sizes, top.lines[0]
    if kind not in _KINDS:
        raise origin.error(f"problem {quote(kind)} is not one of {', '.join(_KINDS)}", header_line)
    check_size(n, m, origin, header_line)
    rule = options.duplicates or ("sum" if kind == "cut" else "once")
    merging = Merging(rule, rule)
    builder = GraphBuilder(origin, options, work, declared=Consecutive(n, 1), merging=merging)
    width = 0
    for rows in blocks:
        if not len(edges := _edge_rows(rows, origin)):
            continue
        width = width or int(np.clip(edges.widths[0], 3, 4))
        if (bad := first_true(edges.widths != width)) is not None:
            form = f"{edges.cells(bad)[0]} u v" + " weight" * (width == 4)
            raise origin.error(f"expected '{form}'", edges.lines[bad])
        add_entries(edges, 1, width == 4 and not options.unweighted, builder, origin)
    listed = builder.count
    # Some files list both directions, but count them once. By the format's own rule, a `cut`
    # problem's would add up and double every weight, so there the count must hold.
    mirrored = kind != "cut" or options.duplicates is not None
    if listed != m and not (mirrored and listed == 2 * m):
        raise origin.error(count_mismatch(m, listed, "edges"), header_line)
    loaded = builder.finish()
    if listed != m and loaded.graph.m != m:
        raise origin.error(count_mismatch(m, listed, "edges"), header_line)
    return loaded


def _letters(rows: Rows) -> Column:
    """The first character of each row, in lower case."""
    return rows.fields.data[rows.fields.offsets[rows.firsts]].astype(np.int64) | 0x20


def _without_comments(blocks: Iterator[Rows]) -> Iterator[Rows]:
    for rows in map(Rows.filled, blocks):
        yield rows[_letters(rows) != ord("c")]


def _edge_rows(rows: Rows, origin: Origin) -> Rows:
    letters = _letters(rows)
    known = np.isin(letters, _EDGES + _ABOUT_VERTICES) & (rows.fields.lengths(rows.firsts) == 1)
    if (bad := first_true(~known)) is not None:
        problem = f"a line that starts with {quote(rows.cells(bad)[0])} does not belong here"
        raise origin.error(problem, rows.lines[bad])
    return rows[np.isin(letters, _EDGES)]
