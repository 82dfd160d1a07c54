"""A clustering, and the matching of its vertices with a graph's."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from comincut.graphs.contraction import Partition
from comincut.io.building.names import Consecutive, Finder, Integers, Names
from comincut.io.objects.nodes import Nodes
from comincut.io.origin import Origin, quote
from comincut.primitives.pieces import first_true, pieces
from comincut.primitives.scan import filled
from comincut.runtime.records import NONE, Column
from comincut.sizes import counted
from comincut.storage.workspace import Workspace

Cells: TypeAlias = Column | Sequence[Any]


@dataclass(frozen=True)
class Clustering:
    """Each vertex's cluster, or `NONE`, and what the source calls the clusters. None is empty."""

    clusters: Partition
    names: Names
    notices: tuple[str, ...] = ()

    @staticmethod
    def whole(n: int, work: Workspace) -> "Clustering":
        """All vertices in cluster 0."""
        return Clustering(Partition(filled(n, 0, work), min(n, 1)), Consecutive(min(n, 1)))


class Matcher:
    """Finds the vertices that a source names, and then puts them into their clusters."""

    def __init__(self, vertices: Names, origin: Origin, work: Workspace) -> None:
        self._vertices, self._origin, self._work = vertices, origin, work
        self._label = filled(len(vertices), NONE, work)
        self._unknown, self._first_unknown = 0, ""

    def find(self, names: Cells) -> Column:
        """The vertex of each name, or `NONE`."""
        found = self._look_up(names)
        if (first := first_true(found == NONE)) is not None:
            self._unknown += int((found == NONE).sum())
            self._first_unknown = self._first_unknown or quote(names[first])
        return found

    def check_order(self, count: int) -> None:
        """Raise `InputError` unless it is clear whose clusters a bare list of so many gives."""
        vertices, advice = self._vertices, "give each vertex beside its cluster"
        if count != len(vertices):
            raise self._origin.error(
                f"it lists {counted(count, 'cluster')} for "
                f"{counted(len(vertices), 'vertex', 'vertices')}; {advice}"
            )
        if isinstance(vertices, Nodes):
            ids = np.asarray([node if isinstance(node, int) else None for node in vertices.objects])
            ordered = ids.dtype.kind == "i" and bool((np.diff(ids) > 0).all())
        else:
            ordered = isinstance(vertices, Consecutive | Integers)
        if not ordered:
            raise self._origin.error(f"the graph's vertices are not integers in order; {advice}")

    def assign(
        self, vertices: Column, clusters: Column, names: Names, places: Column | None = None
    ) -> None:
        """`names` are those of the clusters, and `places` tell where the entries stand."""
        before = self._label[vertices]
        self._label[vertices[::-1]] = clusters[::-1]
        first = np.where(before == NONE, self._label[vertices], before)
        if (bad := first_true(first != clusters)) is not None:
            (vertex,) = self._vertices.take(vertices[bad : bad + 1])
            one, other = map(quote, names.take(np.array([first[bad], clusters[bad]])))
            problem = f"vertex {quote(vertex)} is in two clusters, {one} and {other}"
            raise self._origin.error(problem, None if places is None else places[bad])

    def finish(self, names: Names) -> Clustering:
        origin, label = self._origin, self._label
        if not len(names) and self._unknown:
            raise origin.error(
                f"none of its vertices, such as {self._first_unknown}, is the graph's"
            )
        if self._unknown:
            origin.notice(
                f"left out {counted(self._unknown, 'vertex', 'vertices')} that the graph does not "
                f"have, such as {self._first_unknown}"
            )
        missing = [(piece, int((label[piece] == NONE).sum())) for piece in pieces(len(label))]
        if count := sum(number for _, number in missing):
            piece = next(piece for piece, number in missing if number)
            (example,) = self._vertices.take(np.flatnonzero(label[piece] == NONE)[:1] + piece.start)
            origin.notice(
                f"no cluster has {count:,} of the graph's vertices, such as {quote(example)}"
            )
        notices = tuple(f"{origin.name}: {notice}" for notice in origin.notices)
        return Clustering(Partition(label, len(names)), names, notices)

    def _look_up(self, names: Cells) -> Column:
        vertices = self._vertices
        if isinstance(vertices, Nodes) and isinstance(vertices.objects, range):
            vertices = Consecutive(len(vertices), vertices.objects.start)
        if isinstance(vertices, Nodes):
            listed = names.tolist() if isinstance(names, np.ndarray) else names
            found = np.array([self._by_object.get(name, NONE) for name in listed], np.int64)
            for i in np.flatnonzero(found == NONE).tolist():
                found[i] = self._by_text.get(str(listed[i]), NONE)
            return found
        if isinstance(names, np.ndarray) and isinstance(vertices, Consecutive):
            known = (vertices.first <= names) & (names <= vertices.first + len(vertices) - 1)
            return np.where(known, names - vertices.first, NONE)
        if isinstance(names, np.ndarray) and isinstance(vertices, Integers):
            places = np.minimum(np.searchsorted(vertices.ids, names), len(vertices) - 1)
            return np.where(vertices.ids[places] == names, places, NONE)
        return self._finder(list(map(str, names)))

    @cached_property
    def _finder(self) -> Finder:
        return self._vertices.finder(self._work)

    @cached_property
    def _by_object(self) -> dict[Any, int]:
        nodes = self._vertices.take(np.arange(len(self._vertices)))
        return {node: vertex for vertex, node in enumerate(nodes)}

    @cached_property
    def _by_text(self) -> dict[str, int]:
        return {str(node): vertex for node, vertex in self._by_object.items()}
