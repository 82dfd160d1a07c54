"""From the edges that a reader finds to a canonical graph, out of core."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from comincut.errors import InputError
from comincut.graphs.graph import EDGE_WIDTH, MAX_TOTAL_WEIGHT, WEIGHT, Graph
from comincut.io.building.duplicates import Merged, Merging, merge_duplicates, write_keys
from comincut.io.building.endpoints import check_declared, check_labels, interleaved
from comincut.io.building.listing import Batch, Listing
from comincut.io.building.lookalikes import note_lookalikes
from comincut.io.building.names import Consecutive, Labels
from comincut.io.building.numbering import Numbering, consecutive, number_vertices
from comincut.io.building.strings import Texts
from comincut.io.building.weights import (
    checked,
    common_decimals,
    split_off_reals,
    to_words,
    too_heavy,
)
from comincut.io.limits import check_size
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.primitives.pieces import pieces
from comincut.primitives.sort import sort
from comincut.runtime.records import Column, Table
from comincut.sizes import counted
from comincut.storage.workspace import Workspace


class _Entry(NamedTuple):
    place: int
    source: int
    weight: float


class GraphBuilder:
    """Collects edges under any names, and then numbers, sorts and merges them.

    With `declared`, the vertices are just those, whether an edge names them or not. `merging`
    replaces the rule that `options` has for repeated pairs.

    >>> with Workspace() as work:
    ...     builder = GraphBuilder(Origin("edges", "row"), ReadOptions(), work)
    ...     builder.add(["a", "b"], ["b", "c"], [0.5, 2])
    ...     loaded = builder.finish()
    >>> loaded.names.take(np.arange(3)), loaded.graph.edges[:, WEIGHT].tolist(), loaded.decimals
    (['a', 'b', 'c'], [5, 20], 1)
    """

    def __init__(
        self,
        origin: Origin,
        options: ReadOptions,
        work: Workspace,
        *,
        declared: Consecutive | None = None,
        merging: Merging | None = None,
    ) -> None:
        rule = options.duplicates or "once"
        self._merging = merging or Merging(rule, rule)
        self._origin, self._options, self._work, self._declared = origin, options, work, declared
        self._listing = Listing(work)
        self._weighted, self._lone = False, 0

    @property
    def count(self) -> int:
        """The entries so far."""
        return self._listing.count

    @property
    def id_range(self) -> tuple[int, int] | None:
        """The least and the greatest id so far, if all are integers."""
        listing = self._listing
        return None if listing.labelled or not listing.count else (listing.lowest, listing.highest)

    def declare(self, vertices: Consecutive) -> None:
        """Fix the vertices after all. They must span `id_range`."""
        self._declared = vertices

    def add_vertices(self, names: Column | Texts, places: Column) -> None:
        """Add vertices that may have no edge. Each is kept as a loop."""
        twice = np.arange(len(names)).repeat(2)
        self.add_ends(names.take(twice), None, places)
        self._lone += len(names)

    def add(
        self,
        u: ArrayLike,
        v: ArrayLike,
        weights: ArrayLike | None = None,
        places: Column | None = None,
    ) -> None:
        """Add edges between integers or strings. `places`, for messages, default to 1, 2, ..."""
        u, v = np.asarray(u), np.asarray(v)
        weights = None if weights is None else np.asarray(weights)
        for piece in pieces(len(u)):
            here = np.arange(len(u[piece])) + self.count + 1 if places is None else places[piece]
            ends = interleaved((u[piece], v[piece]), here, self._origin)
            self.add_ends(ends, None if weights is None else weights[piece], here)

    def add_ends(self, ends: Column | Texts, weights: NDArray[Any] | None, places: Column) -> None:
        """Add a piece of edges whose ends alternate between source and target."""
        if not len(places):
            return
        if self._declared is not None:
            check_declared(ends, self._declared, places, self._origin)
        if isinstance(ends, Texts):
            check_labels(ends, places, self._origin)
        if weights is None or self._options.unweighted:
            weights = np.ones(len(places), np.int64)
        else:
            weights, self._weighted = checked(weights, places, self._origin), True
        self._listing.append(Batch(ends, weights, places, self.count))

    def finish(self) -> LoadedGraph:
        """The graph. Costs O(sort(m)) misses. The builder cannot be used again."""
        origin, work = self._origin, self._work
        if self._declared is None:
            numbering = number_vertices(self._listing, work)
        else:
            numbering = consecutive(self._declared)
        n = len(numbering.names)
        check_size(n, self.count, origin)
        decimals = common_decimals(self._listing)
        edges = sort(self._entries(numbering, decimals), work)
        merged = merge_duplicates(edges, self._merging, decimals is None)
        if merged.clash:
            raise self._clash(numbering, *merged.clash)
        if merged.total > MAX_TOTAL_WEIGHT:
            raise origin.error(too_heavy("the weights") + "; scale them down, or use --unweighted")
        check_size(n, merged.m, origin)
        self._note(merged)
        if isinstance(numbering.names, Labels):
            note_lookalikes(numbering.names, origin)
        del self._listing
        edges = work.shrink(edges, merged.m)
        reals = split_off_reals(edges, origin, work) if decimals is None else None
        said = tuple(origin.notices), origin.read_as(self._weighted)
        return LoadedGraph(Graph(n, edges), numbering.names, decimals or 0, reals, *said)

    def _entries(self, numbering: Numbering, decimals: int | None) -> Table:
        def fill(batch: Batch) -> None:
            rows, vertices = entries[batch.first :][: len(batch)], numbering.number(batch)
            write_keys(np.ascontiguousarray(vertices), rows)
            rows[:, WEIGHT] = to_words(batch.weights, decimals)

        entries = self._work.table(self.count, EDGE_WIDTH)
        self._listing.spread(fill)
        return entries

    def _note(self, merged: Merged) -> None:
        if merged.repeats and self._options.duplicates is None and self._merging.along == "once":
            self._origin.notice(
                f"{counted(merged.repeats, 'pair')} repeated with the same weight counted once "
                "each; --duplicates sum adds them up"
            )
        if loops := merged.loops - self._lone:
            self._origin.notice(f"{counted(loops, 'loop')} ignored")
        if merged.zeros:
            self._origin.notice(f"{counted(merged.zeros, 'edge')} of weight 0 ignored")

    def _entries_of(self, numbering: Numbering, u: int, v: int) -> Iterator[_Entry]:
        for batch in self._listing:
            vertices = numbering.number(batch)
            pairs = np.sort(vertices.reshape(-1, 2))
            for i in np.flatnonzero((pairs == (u, v)).all(axis=1)):
                yield _Entry(batch.places[i], vertices[2 * i], batch.weights[i].item())

    def _clash(self, numbering: Numbering, u: int, v: int) -> InputError:
        """Find the entries of a pair that could not be merged, and say where they stand."""
        origin = self._origin
        a, b = map(quote, numbering.names.take(np.array([u, v])))
        entries = self._entries_of(numbering, u, v)
        first = next(entries)
        other = next((entry for entry in entries if entry.weight != first.weight), None)
        if other is None:
            problem = f"edge {a}-{b} is not listed as often from one end as from the other"
        else:
            problem = (
                f"edge {a}-{b} weighs {other.weight} here and {first.weight} "
                f"on {origin.at(first.place)}"
            )
        if self._merging.mirrored and (other is None or other.source != first.source):
            advice = "the adjacency lists must be symmetric"
        else:
            advice = "say how to merge repeated pairs with --duplicates sum, max or min"
        return origin.error(f"{problem}; {advice}", (other or first).place)
