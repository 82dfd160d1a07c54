"""The DIMACS formats: a problem line ``p KIND n m``, and then an ``a`` or ``e`` line an edge."""

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.names import Consecutive
from comincut.io.fields.entries import add_entries, first_letters, problem_line
from comincut.io.fields.rows import Rows
from comincut.io.limits import check_overrun, check_size, count_mismatch
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.source import Source
from comincut.primitives.pieces import first_true
from comincut.storage.workspace import Workspace

_KINDS = ("cut", "edge", "edges", "col", "sp", "max")

_EDGES = list(b"ae")
_ABOUT_VERTICES = list(b"ndvx")  # terminals, vertex weights and geometry


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = source.origin
    kind, (*sides, m), header_line, blocks = problem_line(source.text, origin, "DIMACS")
    n = sum(sides)
    if kind not in _KINDS:
        raise origin.error(f"problem {quote(kind)} is not one of {', '.join(_KINDS)}", header_line)
    check_size(n, m, origin, header_line)
    if kind in ("sp", "max"):
        origin.note_directed()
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
        check_overrun(m, builder.count, "edges", origin, header_line)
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


def _edge_rows(rows: Rows, origin: Origin) -> Rows:
    letters = first_letters(rows)
    known = np.isin(letters, _EDGES + _ABOUT_VERTICES) & (rows.fields.lengths(rows.firsts) == 1)
    if (bad := first_true(~known)) is not None:
        problem = f"a line that starts with {quote(rows.cells(bad)[0])} does not belong here"
        raise origin.error(problem, rows.lines[bad])
    return rows[np.isin(letters, _EDGES)]
