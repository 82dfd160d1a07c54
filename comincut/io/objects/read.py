"""Reading a graph from an object of any supported kind."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from comincut.errors import InputError
from comincut.io.building.duplicates import Merging
from comincut.io.loaded import LoadedGraph
from comincut.io.objects.attributes import weighed
from comincut.io.objects.containers import Edges, adjacent_edges, is_keyed_by_edges, listed_edges
from comincut.io.objects.frames import as_frame, read_frame
from comincut.io.objects.libraries import LibraryGraph, library_graph
from comincut.io.objects.nodes import read_triples
from comincut.io.options import NO_ATTRIBUTES, ReadOptions
from comincut.io.origin import Origin
from comincut.io.tables.arrays import read_array
from comincut.io.tables.column_names import named_ends, paired_ends
from comincut.io.tables.edges import read_table
from comincut.io.tables.matrices import resembles_matrix
from comincut.io.tables.sparse import read_sparse
from comincut.io.tables.stored import StoredTable
from comincut.storage.workspace import Workspace


def read_object(graph: Any, options: ReadOptions, weight: Hashable, work: Workspace) -> LoadedGraph:
    """The graph in an array, a table, a sparse matrix, a graph object or a container of edges."""
    frame = as_frame(graph)
    if frame is None and (known := library_graph(graph)):
        return _read_library_graph(known, options, weight, work)
    if weight != "weight" and (frame is not None or hasattr(graph, "shape")):
        raise InputError(NO_ATTRIBUTES)
    if frame is not None:
        return read_frame(frame, options, work)
    if hasattr(graph, "tocoo"):
        return _read_scipy(graph, options, work)
    if hasattr(graph, "__array__") and (array := np.asarray(graph)).dtype != object:
        return read_array(array, Origin("the array", "row"), options, work)
    if isinstance(graph, Mapping):
        return _read_dictionary(graph, options, weight, work)
    if isinstance(graph, Iterable) and not isinstance(graph, bytes):
        origin, rows = Origin("the edge list", "row"), list(graph)
        if _may_be_matrix(rows, options):
            return read_array(np.array(rows), origin, options, work)
        edges = listed_edges(rows, type(graph).__name__, options, origin)
        return _read_edges(edges, replace(options, columns=None), weight, work)
    raise InputError(
        f"a {type(graph).__name__} is not a graph; give a path, rows of edges, a dictionary, "
        "a DataFrame, a matrix, or a graph of NetworkX, igraph, rustworkx or NetworKit"
    )


def _read_library_graph(
    graph: LibraryGraph, options: ReadOptions, weight: Hashable, work: Workspace
) -> LoadedGraph:
    origin = Origin(f"the {graph.library} graph", "edge")
    if graph.undirect:
        problem = "it is directed, and comincut cuts undirected graphs"
        raise origin.error(f"{problem}; convert it with {graph.undirect}")
    rule = options.duplicates or "sum"  # two edges between one pair are both meant
    edges = graph.edges if options.unweighted else weighed(graph.edges, weight, origin)
    return read_triples(graph.nodes, edges, origin, options, Merging(rule, rule), work)


def _read_edges(
    edges: Edges, options: ReadOptions, weight: Hashable, work: Workspace
) -> LoadedGraph:
    triples = edges.triples if options.unweighted else weighed(edges.triples, weight, edges.origin)
    return read_triples(list(edges.number), triples, edges.origin, options, edges.merging, work)


def _read_dictionary(
    graph: Mapping[Any, Any], options: ReadOptions, weight: Hashable, work: Workspace
) -> LoadedGraph:
    origin = Origin("the dictionary", "edge")
    if _are_columns(graph, options):
        origin.unit, columns = "row", {name: np.asarray(column) for name, column in graph.items()}
        return read_table(StoredTable(columns, origin), origin, options, work)
    if is_keyed_by_edges(graph):
        plain = replace(options, columns=None)
        edges = listed_edges(list(graph.items()), type(graph).__name__, plain, origin)
    else:
        edges = adjacent_edges(graph, options, origin)
    return _read_edges(edges, options, weight, work)


def _are_columns(graph: Mapping[Any, Any], options: ReadOptions) -> bool:
    """Whether a dictionary is like ``{"source": [...], "target": [...]}``."""
    names = list(graph)
    if len(names) > 64 or not all(isinstance(name, str) for name in names):
        return False
    if not all(
        isinstance(column, list | tuple) or hasattr(column, "shape") for column in graph.values()
    ):
        return False
    if options.columns or not (named_ends(names) or paired_ends(names)):
        return bool(options.columns)
    labels = (cell for column in graph.values() for cell in column[:64] if isinstance(cell, str))
    return len(set(map(len, graph.values()))) == 1 and not any(cell in graph for cell in labels)


def _read_scipy(matrix: Any, options: ReadOptions, work: Workspace) -> LoadedGraph:
    padded = matrix.format in ("bsr", "dia")
    if matrix.format in ("csr", "csc") and len(matrix.data) == matrix.nnz:
        parts = {"data": matrix.data, "indices": matrix.indices, "indptr": matrix.indptr}
    else:
        matrix = matrix.tocoo()
        kept = matrix.data != 0 if padded else slice(None)
        parts = {"data": matrix.data[kept], "row": matrix.row[kept], "col": matrix.col[kept]}
    origin = Origin("the sparse matrix")
    return read_sparse(matrix.format, np.array(matrix.shape), parts, origin, options, work)


def _may_be_matrix(rows: list[Any], options: ReadOptions) -> bool:
    """Whether lists of numbers make a square that is too wide for edges, or looks like a matrix."""
    if not all(isinstance(row, list | tuple) and len(row) == len(rows) for row in rows):
        return False
    if len(rows) < 2 or not all(isinstance(cell, Real) for row in rows for cell in row):
        return False
    if options.format == "matrix" or options.columns:
        return not options.columns
    square = np.array(rows)
    if square.dtype == object or not resembles_matrix(square):
        return False
    return len(rows) > 3 or isinstance(rows[0], list)
