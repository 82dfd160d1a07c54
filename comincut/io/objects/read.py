"""Reading a graph from an object of any supported kind."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from comincut.errors import InputError
from comincut.io.building.duplicates import Merging
from comincut.io.loaded import LoadedGraph
from comincut.io.objects.nodes import read_triples
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.arrays import read_array
from comincut.io.tables.sparse import read_sparse
from comincut.io.tables.stored import read_table
from comincut.storage.workspace import Workspace

NO_ATTRIBUTES = (
    "weight= names an edge attribute; for a table, give columns=(source, target, weight)"
)
_DIRECTED = "it is directed, and comincut cuts undirected graphs; convert it with {}"


def read_object(graph: Any, options: ReadOptions, weight: Hashable, work: Workspace) -> LoadedGraph:
    """The graph in an array, a table, a sparse matrix, a graph object or an iterable of edges."""
    if hasattr(graph, "is_multigraph"):
        return _read_networkx(graph, options, weight, work)
    if hasattr(graph, "get_edgelist"):
        return _read_igraph(graph, options, weight, work)
    if weight != "weight" and hasattr(graph, "shape"):
        raise InputError(NO_ATTRIBUTES)
    if hasattr(graph, "tocoo"):
        return _read_scipy(graph, options, work)
    if hasattr(graph, "columns") and hasattr(graph, "to_numpy"):
        return _read_frame(graph, options, work)
    if hasattr(graph, "__array__") and (array := np.asarray(graph)).dtype != object:
        return read_array(array, Origin("the array", "row"), options, work)
    if isinstance(graph, Iterable) and not isinstance(graph, Mapping | bytes):
        return _read_rows(list(graph), options, weight, work)
    raise InputError(
        f"a {type(graph).__name__} is not a graph; give a path, rows of edges, a DataFrame, "
        "a sparse matrix, or a NetworkX or igraph graph"
    )


def _read_networkx(
    graph: Any, options: ReadOptions, weight: Hashable, work: Workspace
) -> LoadedGraph:
    origin = Origin("the NetworkX graph", "edge")
    if graph.is_directed():
        raise origin.error(_DIRECTED.format("to_undirected()"))
    if weight != "weight" and not any(weight in e[2] for e in graph.edges(data=True)):
        origin.notice(f"no edge has the attribute {quote(weight)}, so each weighs 1")
    number = {node: i for i, node in enumerate(graph)}
    edges = graph.edges(data=True)
    triples = ((number[u], number[v], data.get(weight, 1)) for u, v, data in edges)
    return read_triples(list(number), triples, origin, options, _parallel(options), work)


def _read_igraph(
    graph: Any, options: ReadOptions, weight: Hashable, work: Workspace
) -> LoadedGraph:
    origin = Origin("the igraph graph", "edge")
    if graph.is_directed():
        raise origin.error(_DIRECTED.format("as_undirected()"))
    weighted = weight in graph.es.attributes()
    if weight != "weight" and not weighted:
        origin.notice(f"no edge has the attribute {quote(weight)}, so each weighs 1")
    triples = ((*edge.tuple, edge[weight] if weighted else 1) for edge in graph.es)
    nodes = graph.vs["name"] if graph.is_named() else range(graph.vcount())
    return read_triples(nodes, triples, origin, options, _parallel(options), work)


def _parallel(options: ReadOptions) -> Merging:
    """In a graph object, two edges between one pair are both meant."""
    rule = options.duplicates or "sum"
    return Merging(rule, rule)


def _read_scipy(matrix: Any, options: ReadOptions, work: Workspace) -> LoadedGraph:
    if matrix.format in ("csr", "csc") and len(matrix.data) == matrix.nnz:
        parts = {"data": matrix.data, "indices": matrix.indices, "indptr": matrix.indptr}
    else:
        matrix = matrix.tocoo()
        parts = {"data": matrix.data, "row": matrix.row, "col": matrix.col}
    origin = Origin("the sparse matrix")
    return read_sparse(matrix.format, np.array(matrix.shape), parts, origin, options, work)


def _read_frame(frame: Any, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin, names = Origin("the DataFrame", "row"), list(frame.columns)
    if len(set(map(str, names))) < len(names):
        raise origin.error("two columns have the same name")
    index = getattr(frame, "index", ())
    square = len(index) == len(names) and list(index) == names and not options.columns
    if names == list(range(len(names))):  # the columns have no names of their own
        if square:
            return _read_rows(frame.to_numpy(object).tolist(), options, None, work)
        return read_table([_values(frame[name]) for name in names], origin, options, work)
    if square:
        matrix = frame.to_numpy()
        triples = ((u, v, matrix[u, v]) for u, v in zip(*np.nonzero(matrix), strict=True))
        origin.unit = "entry"
        origin.notice("the DataFrame was read as an adjacency matrix")
        return read_triples(names, triples, origin, options, None, work)
    return read_table({str(name): _values(frame[name]) for name in names}, origin, options, work)


def _values(column: Any) -> Any:
    """A column as a NumPy array, with numbers as numbers and `None` or NaN for what is missing."""
    if not hasattr(column, "infer_objects"):
        return column.to_numpy()
    column = column.infer_objects()
    values = column.to_numpy()
    return np.where(column.isna(), None, values) if values.dtype == object else values


def _read_rows(
    rows: list[Any], options: ReadOptions, weight: Hashable, work: Workspace
) -> LoadedGraph:
    origin = Origin("the edge list", "row")
    if _is_symmetric(rows):
        return read_array(np.array(rows), origin, options, work)
    number: dict[Hashable, int] = {}
    triples = []
    for place, row in enumerate(rows, 1):
        try:
            u, v, *rest = [] if isinstance(row, str | bytes | Mapping) else list(row)
            (value,) = rest or (1,)
            ends = number.setdefault(u, len(number)), number.setdefault(v, len(number))
        except (TypeError, ValueError):
            problem = f"expected (u, v) or (u, v, weight), found {quote(repr(row))}"
            raise origin.error(problem, place) from None
        if any(end is None or end != end for end in (u, v)):
            raise origin.error("a vertex is missing", place)
        triples.append((*ends, value.get(weight, 1) if isinstance(value, Mapping) else value))
    return read_triples(list(number), triples, origin, options, None, work)


def _is_symmetric(rows: list[Any]) -> bool:
    """Whether the rows could be an adjacency matrix."""
    if len(rows) < 3 or not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return False
    return rows == [list(column) for column in zip(*rows, strict=True)]
