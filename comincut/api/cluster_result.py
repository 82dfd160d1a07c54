"""What `well_connected_clusters` returns."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from comincut.clusters.lineage import Lineage
from comincut.clusters.measuring import EDGES, Measures
from comincut.clusters.rule import Rule
from comincut.errors import InputError
from comincut.io.building.names import Names
from comincut.io.results.csv_cells import csv_cell, csv_line
from comincut.io.streams.file_names import refuse_overwrite
from comincut.io.streams.writing import write_text
from comincut.primitives.pieces import pieces
from comincut.runtime.records import NONE, Column


class ClusterRow(NamedTuple):
    """A row of the report. A single vertex has no cut, and does not pass."""

    cluster_id: Any
    size: int
    edges: int
    minimum_cut: int | float | None
    threshold: float
    passes: bool
    input_cluster: Any


@dataclass(frozen=True, kw_only=True, eq=False)
class Clusters:
    """Well-connected clusters or, after a check, the given ones. Vertices have the input's names.

    A large result keeps its arrays in a nameless file: `members` then builds lists on the heap,
    while the ``iter_`` and ``write_`` methods do not.

    Attributes:
        count: The number of clusters. Their ids count from 0; a check keeps the given ids.
        given: The number of clusters at the start. The whole graph is one.
        passed: How many of those passed as they were.
        split: How many were split or lost vertices, and left a cluster or more.
        vanished: How many left no cluster.
        covered: The number of vertices that are in a cluster.
        n: The number of vertices.
        m: The number of distinct edges.
        seconds: The time without reading the input or loading and compiling kernels.
        notices: What the readers merged, skipped or assumed, and what memory did not allow.
    """

    count: int
    given: int
    passed: int
    split: int
    vanished: int
    covered: int
    n: int
    m: int
    seconds: float = field(repr=False)
    notices: tuple[str, ...] = field(repr=False)
    _vertices: Names = field(repr=False)
    _label: Column = field(repr=False)
    _ids: Names = field(repr=False)
    _given_ids: Names = field(repr=False)
    _lineage: Lineage = field(repr=False)
    _measures: Measures | None = field(repr=False)
    _rule: Rule = field(repr=False)
    _inputs: tuple[Path, ...] = field(repr=False)

    @property
    def failed(self) -> int:
        """How many of the given clusters did not pass."""
        return self.given - self.passed

    @property
    def coverage(self) -> float:
        """The share of the vertices that are in a cluster."""
        return self.covered / max(self.n, 1)

    @cached_property
    def members(self) -> dict[Any, list[Any]]:
        """The vertices of each cluster, by its id."""
        members: dict[Any, list[Any]] = {id_: [] for id_ in self._ids.take(np.arange(self.count))}
        for vertex, cluster in self.iter_membership():
            members[cluster].append(vertex)
        return members

    def iter_membership(self) -> Iterator[tuple[Any, Any]]:
        """Each vertex that is in a cluster, with that cluster's id."""
        for vertices, clusters in self._membership():
            yield from zip(vertices, clusters, strict=True)

    def iter_report(self) -> Iterator[ClusterRow]:
        """A row for each cluster. Needs ``measure=True`` or ``check=True``."""
        if self._measures is None:
            raise InputError("the clusters were not measured; give measure=True for a report")
        return self._rows(self._measures)

    def write_membership(self, path: str | os.PathLike[str]) -> None:
        """Write the CSV ``node_id,cluster_id``."""
        refuse_overwrite(Path(path), *self._inputs)
        parts = ("".join(map("{},{}\n".format, *map(_cells, both))) for both in self._membership())
        write_text(chain(["node_id,cluster_id\n"], parts), Path(path))

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """Write `iter_report` as CSV."""
        refuse_overwrite(Path(path), *self._inputs)
        rows = (
            (str(row[0]), *row[1:5], str(row.passes).lower(), str(row.input_cluster))
            for row in self.iter_report()
        )
        write_text(map(csv_line, chain([ClusterRow._fields], rows)), Path(path))

    def _membership(self) -> Iterator[tuple[list[Any], list[Any]]]:
        for piece in pieces(self.n):
            vertices = np.flatnonzero(self._label[piece] != NONE) + piece.start
            yield self._vertices.take(vertices), self._ids.take(self._label[vertices])

    def _rows(self, measures: Measures) -> Iterator[ClusterRow]:
        for piece in pieces(self.count):
            sizes = self._lineage.size[piece].tolist()
            cuts = zip(sizes, measures.cuts(piece), strict=True)
            columns = (
                self._ids.take(np.r_[piece]),
                sizes,
                measures.rows[piece, EDGES].tolist(),
                [cut if size > 1 else None for size, cut in cuts],
                [float(f"{self._rule.at(size):.14g}") for size in sizes],
                measures.passing(piece, sizes, self._rule),
                self._given_ids.take(self._lineage.source[piece]),
            )
            yield from map(ClusterRow._make, zip(*columns, strict=True))


def _cells(names: list[Any]) -> list[Any]:
    return names if set(map(type, names)) <= {int} else [csv_cell(str(name)) for name in names]
