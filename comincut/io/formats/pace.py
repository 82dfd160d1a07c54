"""The PACE challenge's graphs: a problem line ``p KIND n m``, and then a line ``u v`` an edge."""

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.names import Consecutive
from comincut.io.fields.entries import add_entries, problem_line
from comincut.io.limits import check_overrun, check_size, count_mismatch
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.streams.source import Source
from comincut.primitives.pieces import first_true
from comincut.storage.workspace import Workspace


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = source.origin
    kind, (*sides, m), line, blocks = problem_line(source.text, origin, "PACE")
    if kind in ("cnf", "wcnf", "hs"):
        raise origin.error(f"a {kind!r} problem is not a graph", line)
    check_size(n := sum(sides), m, origin, line)
    builder = GraphBuilder(origin, options, work, declared=Consecutive(n, 1))
    width = 0
    for rows in filter(len, blocks):
        width = width or min(max(int(rows.widths[0]), 2), 3)
        if (bad := first_true(rows.widths != width)) is not None:
            raise origin.error(f"expected 'u v{' weight' * (width == 3)}'", rows.lines[bad])
        add_entries(rows, 0, width == 3 and not options.unweighted, builder, origin)
        check_overrun(m, builder.count, "edges", origin, line)
    if builder.count != m:
        raise origin.error(count_mismatch(m, builder.count, "edges"), line)
    return builder.finish()
