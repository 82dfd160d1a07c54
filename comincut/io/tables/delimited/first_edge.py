"""A last look at the first edge of a list with no header, once the whole graph is known."""

import numpy as np

from comincut.graphs.graph import ENDS
from comincut.io.building.names import Labels
from comincut.io.fields.tokenizer import BLANKS
from comincut.io.loaded import LoadedGraph
from comincut.io.origin import Origin, quote
from comincut.io.tables.column_names import are_positions
from comincut.io.tables.columns import Columns
from comincut.io.tables.delimited.sample import Sample, is_number
from comincut.runtime.records import first_of, pair


def question_first_edge(
    loaded: LoadedGraph, body: Sample, columns: Columns, origin: Origin
) -> None:
    """Stop, or leave a notice, if it may be a header of numbers or of unknown words."""
    cells, line, marked = body.rows[0], body.lines[0], body.dialect.delimiter != BLANKS
    shown = quote(" ".join(cells))
    ends = [cells[columns.source], cells[columns.target]]
    if marked and are_positions(cells) and (len(cells) > 2 or _alone_names_zero(loaded)):
        problem = f"{shown} may number the columns; if so, remove it"
    elif columns.weight is not None or is_number(ends[0]) or not _is_apart(loaded):
        return
    else:
        problem = f"{shown} joins nothing else; if it is a header, name its columns with --columns"
        if marked and min(map(len, ends)) > 1:
            as_edge = f"--columns {columns.source + 1},{columns.target + 1}"
            raise origin.error(f"{problem}; if it is an edge, say so with {as_edge}", line)
    origin.notice(f"{origin.at(line)} was read as an edge, but {problem}")


def _is_apart(loaded: LoadedGraph) -> bool:
    return isinstance(loaded.names, Labels) and _only_edge(loaded, 1)


def _alone_names_zero(loaded: LoadedGraph) -> bool:
    """Whether a first row of ``0,1`` is all that makes 0 a vertex."""
    return _only_edge(loaded, 0) and str(loaded.names.take(np.array([0]))[0]) == "0"


def _only_edge(loaded: LoadedGraph, last: int) -> bool:
    """Whether the vertices up to `last` have just one edge, which joins the graph's first two."""
    edges = loaded.graph.edges
    return len(edges) > 1 and edges[0, ENDS] == pair(0, 1) and first_of(edges[1, ENDS]) > last
