"""What `all_min_cuts` returns."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from comincut.api.pickles import packed, unpacked
from comincut.cuts.cactus.cactus import Cactus
from comincut.cuts.cactus.listing import cactus_edges, smaller_sides
from comincut.io.building.names import Names
from comincut.io.results.cactus_files import write_graphml, write_nodes
from comincut.io.results.cut_edges import CutEdges
from comincut.io.results.partition import named_sides
from comincut.io.streams.file_names import refuse_overwrite


@dataclass(frozen=True, kw_only=True, eq=False)
class AllMinCuts:
    """All minimum cuts, under the input's own vertex names and weights.

    They are held as a cactus: a graph of bridges and cycles, in one node of which each vertex lies.
    To remove a bridge, or two edges of one cycle, is to make a minimum cut. Iterating gives each
    cut once, as the list of the vertices on its smaller side.

    Attributes:
        value: The weight of each cut. If it is 0, the nodes are the graph's components.
        n: The number of vertices.
        m: The number of distinct edges.
        node_count: The number of nodes, which are numbered from 0. Some may hold no vertex.
        cycle_count: The number of the cactus's cycles.
        critical_edge_count: The number of edges that lie in some minimum cut.
        balanced_sizes: The sizes of the two sides of the most balanced cut.
        relative_error: A bound on the share by which `value` may exceed the minimum. It is 0
            unless real weights had to be rounded.
        solve_seconds: The time without reading the graph or loading and compiling kernels.
        read_as: How the input was read: its format, columns and weight.
        notices: What the reader merged, skipped or assumed.
    """

    value: int | float
    n: int
    m: int
    node_count: int
    cycle_count: int
    critical_edge_count: int
    balanced_sizes: tuple[int, int]
    relative_error: float = field(repr=False)
    solve_seconds: float = field(repr=False)
    read_as: str = field(repr=False)
    notices: tuple[str, ...] = field(repr=False)
    _names: Names = field(repr=False)
    _cactus: Cactus = field(repr=False)
    _edges: CutEdges = field(repr=False)
    _inputs: tuple[Path, ...] = field(repr=False)

    def __getstate__(self) -> dict[str, Any]:
        return packed(vars(self)) | {"_cactus": vars(self._cactus)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unpacked(state), _cactus=Cactus(**state["_cactus"]))

    def __iter__(self) -> Iterator[list[Any]]:
        return map(self._names.take, smaller_sides(self._cactus))

    @cached_property
    def count(self) -> int:
        """The number of minimum cuts. For k components it is 2^(k - 1) - 1."""
        return self._cactus.cut_count

    @cached_property
    def node_of(self) -> dict[Any, int]:
        """Each vertex's node. No minimum cut separates two vertices of one node."""
        return dict(self.iter_nodes())

    @cached_property
    def node_sizes(self) -> list[int]:
        """The number of vertices in each node."""
        return self._cactus.sizes.tolist()

    @cached_property
    def cactus_edges(self) -> list[tuple[int, int, int | None]]:
        """Each edge of the cactus as two nodes and its cycle's number, or `None` for a bridge."""
        return list(cactus_edges(self._cactus))

    @cached_property
    def critical_edges(self) -> list[tuple[Any, Any, int | float]]:
        """Each edge that lies in some minimum cut, as ``(u, v, weight)``."""
        return list(self.iter_critical_edges())

    def iter_nodes(self) -> Iterator[tuple[Any, int]]:
        """The items of `node_of`, one at a time."""
        return named_sides(self._names, self._cactus.node)

    def iter_critical_edges(self) -> Iterator[tuple[Any, Any, int | float]]:
        """The items of `critical_edges`, one at a time."""
        return self._edges.named(self._names)

    def write_graphml(self, path: str | os.PathLike[str]) -> None:
        """Write the cactus."""
        refuse_overwrite(Path(path), *self._inputs)
        write_graphml(self._cactus, self._names, self.value, Path(path))

    def write_nodes(self, path: str | os.PathLike[str]) -> None:
        """Write the CSV ``vertex,node``."""
        refuse_overwrite(Path(path), *self._inputs)
        write_nodes(self._cactus, self._names, Path(path))

    def write_critical_edges(self, path: str | os.PathLike[str]) -> None:
        """Write the CSV ``u,v,weight``."""
        refuse_overwrite(Path(path), *self._inputs)
        self._edges.write(self._names, Path(path))


AllMinCuts.__module__ = "comincut"  # the name that pickles keep
