"""A last look at the first edge of a list with no header, once the whole graph is known."""

import numpy as np

from comincut.graphs.graph import ENDS
from comincut.io.building.names import Labels
from comincut.io.fields.numerals import counts
from comincut.io.fields.rows import Rows
from comincut.io.fields.tokenizer import BLANKS
from comincut.io.loaded import LoadedGraph
from comincut.io.origin import Origin, quote
from comincut.io.tables.columns import are_positions
from comincut.io.tables.delimited.layout import Layout
from comincut.io.tables.delimited.sample import is_number
from comincut.runtime.records import first_of, pair

_AS_EDGE = "if it is an edge, say so with --columns 1,2"


def question_first_edge(
    loaded: LoadedGraph, first: Rows, listed: int, layout: Layout, origin: Origin
) -> None:
    """Stop, or leave a notice, if it may be a header of unknown words or the counts ``n m``."""
    cells, line = first.cells(0), first.lines[0]
    shown = quote(" ".join(cells))
    marked = layout.dialect.delimiter != BLANKS
    if marked and are_positions(cells) and (len(cells) > 2 or _alone_names_zero(loaded)):
        problem, likely = f"{shown} may number the columns; if so, remove it", False
    elif isinstance(loaded.names, Labels):
        if layout.columns.weight is not None or is_number(cells[0]) or not _only_edge(loaded, 1):
            return
        problem = f"{shown} joins nothing else; if it is a header, name its columns with --columns"
        likely = marked and min(map(len, cells[:2])) > 1
    else:
        sizes, n = counts(cells), loaded.graph.n
        if not sizes or sizes[1:] != [listed - 1] or n < 3:
            return
        highest = loaded.names.take(np.array([n - 2, n - 1]))
        if sizes[0] not in highest:
            return
        problem = f"{shown} looks like the counts 'n m'; if so, remove it"
        likely = sizes[1] == highest[1] and (sizes[0] == sizes[1] or sizes[1] > sizes[0] + 1)
    if likely:
        raise origin.error(f"{problem}; {_AS_EDGE}", line)
    origin.notice(f"line {line} was read as an edge, but {problem}")


def _alone_names_zero(loaded: LoadedGraph) -> bool:
    """Whether a first row of ``0,1`` is all that makes 0 a vertex."""
    return _only_edge(loaded, 0) and str(loaded.names.take(np.array([0]))[0]) == "0"


def _only_edge(loaded: LoadedGraph, last: int) -> bool:
    """Whether the vertices up to `last` have just one edge, which joins the graph's first two."""
    edges = loaded.graph.edges
    return len(edges) > 1 and edges[0, ENDS] == pair(0, 1) and first_of(edges[1, ENDS]) > last
