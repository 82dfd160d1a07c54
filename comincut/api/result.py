"""What a solve returns."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from comincut.api.pickles import packed, unpacked
from comincut.io.building.names import Names
from comincut.io.results.cut_edges import CutEdges
from comincut.io.results.partition import named_sides, write_partition
from comincut.io.streams.file_names import refuse_overwrite
from comincut.primitives.pieces import pieces
from comincut.runtime.records import Column


@dataclass(frozen=True, kw_only=True, eq=False)
class MinCut:
    """A minimum cut, under the input's own vertex names and weights.

    It needs neither the input nor the solver's scratch space. A large one keeps its arrays in a
    nameless file of its own: `sides` and `cut_edges` then build lists on the heap, while the
    ``iter_`` and ``write_`` methods do not.

    Attributes:
        value: The weight of the cut. 0 means that the graph is disconnected.
        n: The number of vertices.
        m: The number of distinct edges.
        side_sizes: The number of vertices on sides 0 and 1. The first vertex is on side 0.
        cut_edge_count: The number of edges between the sides.
        lower_bound: No cut is lighter than this, for certain.
        failure_probability: A bound on the chance that a lighter cut was missed. It is 1 if the
            time limit ended the solve.
        relative_error: A bound on the share by which `value` may exceed the minimum. It is 0
            unless real weights had to be rounded.
        method: What finished the proof: ``"degrees"``, ``"heavy edges"``, ``"forests"``,
            ``"flows"``, ``"orderings"`` or ``"trees"``, or ``"none"`` if time ran out.
        trees: The number of spanning trees that the solver used.
        engine: ``"oblivious"`` or ``"semi-external"``.
        seed: The seed that gives this cut again.
        solve_seconds: The time without reading the graph or loading and compiling kernels.
        scratch_bytes: The most scratch space in use at once.
        read_as: How the input was read: its format, columns and weight.
        notices: What the reader merged, skipped or assumed.
    """

    value: int | float
    n: int
    m: int
    side_sizes: tuple[int, int]
    cut_edge_count: int = field(repr=False)
    lower_bound: int | float = field(repr=False)
    failure_probability: float
    relative_error: float = field(repr=False)
    method: str = field(default="trees", repr=False)
    trees: int = field(repr=False)
    engine: str = field(repr=False)
    seed: int = field(repr=False)
    solve_seconds: float = field(repr=False)
    scratch_bytes: int = field(repr=False)
    read_as: str = field(default="", repr=False)
    notices: tuple[str, ...] = field(repr=False)
    _names: Names = field(repr=False)
    _side: Column = field(repr=False)
    _edges: CutEdges = field(repr=False)
    _inputs: tuple[Path, ...] = field(repr=False)

    def __getstate__(self) -> dict[str, Any]:
        return packed(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unpacked(state))

    @property
    def certified(self) -> bool:
        """Whether it is proven, with certainty, that no cut is lighter."""
        return self.failure_probability == 0

    @cached_property
    def sides(self) -> tuple[list[Any], list[Any]]:
        """The vertices of side 0 and of side 1."""
        sides: tuple[list[Any], list[Any]] = [], []
        for vertex, side in self.iter_partition():
            sides[side].append(vertex)
        return sides

    @cached_property
    def cut_edges(self) -> list[tuple[Any, Any, int | float]]:
        """Each edge between the sides, as ``(u, v, weight)``."""
        return list(self.iter_cut_edges())

    def iter_partition(self) -> Iterator[tuple[Any, int]]:
        """Each vertex with its side, 0 or 1."""
        return named_sides(self._names, self._side)

    def iter_smaller_side(self) -> Iterator[Any]:
        """The vertices of the side that has fewer, or of side 1 if both have as many."""
        smaller = int(self.side_sizes[1] <= self.side_sizes[0])
        for piece in pieces(self.n):
            yield from self._names.take(np.flatnonzero(self._side[piece] == smaller) + piece.start)

    def iter_cut_edges(self) -> Iterator[tuple[Any, Any, int | float]]:
        """The items of `cut_edges`, one at a time."""
        return self._edges.named(self._names)

    def write_partition(self, path: str | os.PathLike[str]) -> None:
        """Write the CSV ``vertex,side``, or one side a line if the name ends in ``.part``."""
        refuse_overwrite(Path(path), *self._inputs)
        write_partition(self._names, self._side, Path(path))

    def write_cut_edges(self, path: str | os.PathLike[str]) -> None:
        """Write the CSV ``u,v,weight``."""
        refuse_overwrite(Path(path), *self._inputs)
        self._edges.write(self._names, Path(path))


MinCut.__module__ = "comincut"  # the name that pickles keep
