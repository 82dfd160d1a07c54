"""The data frames of pandas, polars and Arrow, and dictionaries of columns."""

from typing import Any

import numpy as np

from comincut.io.loaded import LoadedGraph
from comincut.io.objects.nodes import read_triples
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.tables.arrays import read_array
from comincut.io.tables.column_names import named_ends, paired_ends
from comincut.io.tables.edges import read_table
from comincut.io.tables.stored import StoredTable
from comincut.storage.workspace import Workspace


def as_frame(graph: Any) -> Any:
    """The frame that an object is or stands for, else `None`."""
    if hasattr(type(graph), "collect_schema") and hasattr(type(graph), "collect"):
        return graph.collect()  # polars' lazy frame
    if getattr(getattr(graph, "index", None), "nlevels", 1) == 2 and _is_keyed_by_ends(graph):
        return graph.reset_index()
    is_frame = hasattr(graph, "columns") and hasattr(graph, "to_numpy")
    return graph if is_frame or hasattr(graph, "column_names") else None


def _is_keyed_by_ends(frame: Any) -> bool:
    """Whether a pandas index of two levels names the vertices, as `groupby` leaves it."""
    names = [str(name) for name in getattr(frame, "columns", ())]
    levels = [str(name) for name in frame.index.names]
    named = (named_ends(levels) or paired_ends(levels)) and not {*levels} & {*names}
    return len(names) < 2 or bool(named)


def read_frame(frame: Any, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = Origin("the DataFrame", "row")
    names = list(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)
    if len(set(map(str, names))) < len(names):
        raise origin.error("two columns have the same name")
    index = getattr(frame, "index", ())
    square = len(index) == len(names) and set(index) == set(names) and not options.columns
    if names == list(range(len(names))) and (not square or len(names) < 4):
        columns = [_values(frame[name]) for name in names]  # they have no names of their own
        if square and all(column.dtype.kind in "biuf" for column in columns):
            return read_array(frame.to_numpy(), origin, options, work)
        return read_table(StoredTable(columns, origin), origin, options, work)
    if square:
        matrix = frame.loc[names].to_numpy()
        triples = ((u, v, matrix[u, v]) for u, v in zip(*np.nonzero(matrix), strict=True))
        origin.unit, origin.ends = "entry", "as an adjacency matrix"
        origin.notice("the DataFrame was read as an adjacency matrix")
        return read_triples(names, triples, origin, options, None, work)
    table = StoredTable({str(name): _values(frame[name]) for name in names}, origin)
    return read_table(table, origin, options, work)


def _values(column: Any) -> Any:
    """A column as a NumPy array, with numbers as numbers and `None` or NaN for what is missing."""
    if not hasattr(column, "infer_objects"):
        return np.asarray(column)
    column = column.infer_objects()
    values = column.to_numpy()
    return np.where(column.isna(), None, values) if values.dtype == object else values
