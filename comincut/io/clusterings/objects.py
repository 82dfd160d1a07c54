"""Clusterings in memory: mappings, lists of communities, membership lists and tables."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np

from comincut.io.building.names import Integers, Names
from comincut.io.clusterings.clustering import Cells, Clustering, Matcher
from comincut.io.clusterings.columns import choose
from comincut.io.objects.nodes import Nodes
from comincut.io.origin import Origin
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace

_KINDS = "a path, a dict from vertex to cluster, a list of sets, a membership list or a table"


def clustering_of(
    source: Any, columns: Sequence[str] | None, vertices: Names, work: Workspace
) -> Clustering:
    """A cluster of `None` or NaN is no cluster."""
    origin = Origin("the clustering")
    matcher = Matcher(vertices, origin, work)
    try:
        named, listed = _two_columns(source, columns, origin)
        if named is None:
            matcher.check_order(len(listed))
        found = np.arange(len(listed)) if named is None else matcher.find(_plain(named))
        clusters = _plain(listed)
        if isinstance(clusters, np.ndarray):
            kept = found != NONE
            numbers, names = _number_integers(clusters[kept])
        else:
            kept = (found != NONE) & ~np.array([c is None or c != c for c in clusters], bool)
            numbers, names = _number_objects([clusters[i] for i in np.flatnonzero(kept).tolist()])
    except TypeError as error:
        raise origin.error(f"give {_KINDS} ({error})") from None
    matcher.assign(found[kept], numbers, names)
    return matcher.finish(names)


def _two_columns(
    source: Any, columns: Sequence[str] | None, origin: Origin
) -> tuple[Cells | None, Cells]:
    if hasattr(source, "membership"):  # igraph's, or leidenalg's
        graph = getattr(source, "graph", None)
        if graph is not None and graph.is_named():
            return graph.vs["name"], source.membership
        return np.arange(len(source.membership)), source.membership
    if hasattr(source, "columns"):
        names = list(source.columns)
        vertex, cluster = choose(list(map(str, names)), len(names), columns, origin)
        return None if vertex is None else _cells(source[names[vertex]]), _cells(
            source[names[cluster]]
        )
    if hasattr(source, "index") and hasattr(source, "to_numpy"):
        return _cells(source.index), _cells(source)
    if hasattr(source, "items"):
        return list(source.keys()), list(source.values())
    if not isinstance(source, np.ndarray):
        source = list(source)
        if len(source) and all(isinstance(row, tuple | list) and len(row) == 2 for row in source):
            return [row[0] for row in source], [row[1] for row in source]
        if len(source) and isinstance(source[0], Collection) and not isinstance(source[0], str):
            return _flattened(source)
    elif source.ndim == 2:
        vertex, cluster = choose(None, source.shape[1], columns, origin)
        return None if vertex is None else source[:, vertex], source[:, cluster]
    return None, source


def _cells(column: Any) -> Cells:
    """A data frame's column, with `None` for each of the ways to be missing."""
    values = column.to_numpy()
    if values.dtype == object and hasattr(column, "isna"):
        return [None if gap else cell for cell, gap in zip(values, column.isna(), strict=True)]
    return values


def _flattened(communities: Sequence[Collection[Any]]) -> tuple[Cells, Cells]:
    sizes = [len(community) for community in communities]
    members = [vertex for community in communities for vertex in community]
    return members, np.repeat(np.arange(len(sizes)), sizes)


def _plain(cells: Cells) -> Cells:
    """A column of integers, or a list. A float that is whole counts as that integer."""
    if isinstance(cells, np.ndarray):
        if np.can_cast(cells.dtype, np.int64):
            return cells.astype(np.int64, copy=False)
        cells = cells.tolist()
    if not (kinds := set(map(type, cells))) <= {int}:
        if any(issubclass(kind, float | np.floating) for kind in kinds):
            cells = [
                int(c) if isinstance(c, float | np.floating) and c % 1 == 0 else c for c in cells
            ]
        return cells
    try:
        return np.array(cells, np.int64)
    except OverflowError:
        return cells


def _number_integers(clusters: Column) -> tuple[Column, Names]:
    if len(clusters) and clusters.min() >= 0 and clusters.max() <= 2 * len(clusters):
        used = np.bincount(clusters) > 0
        return (np.cumsum(used) - 1)[clusters], Integers(np.flatnonzero(used))
    ids, numbers = np.unique(clusters, return_inverse=True)
    return numbers, Integers(ids)


def _number_objects(clusters: Iterable[Any]) -> tuple[Column, Names]:
    number: dict[Any, int] = {}
    numbers = np.array([number.setdefault(name, len(number)) for name in clusters], np.int64)
    return numbers, Nodes(len(number), objects=list(number))
