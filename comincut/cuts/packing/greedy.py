"""Greedy tree packing: each tree is a minimum spanning tree under (load + 1) / weight."""

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import count

import numpy as np

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.ranks import PRIORITY_BITS, RANK, rank_of, row_mask, rows_of
from comincut.graphs.spanning_forest import minimum_spanning_forest
from comincut.primitives.hashing import subseed
from comincut.primitives.scan import copied
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

_MANTISSA_BITS = PRIORITY_BITS - 7  # seven bits of exponent reach from 2^-64 to 2^64
_WORTH_OVERLAP = 1 << 13  # vertices
_OVERLAP_BYTES = 32  # a vertex: what two stages together write at random


class Disconnected(Exception):
    """The graph has no spanning tree."""

    def __init__(self, components: Partition) -> None:
        self.components = components


class Packing(Iterator[Column]):
    """The endless series of trees for one seed. Each costs O(sort(m) log n) misses at the worst.

    ``peaks[k]`` is L, the greatest load / weight of any edge, once there are k + 1 trees.
    Priorities are rounded, which can only cost trees: the peaks are exact.
    """

    def __init__(self, graph: Graph, seed: int, work: Workspace) -> None:
        self.peaks: list[Fraction] = []
        self.peak_load = 0  # the load of an edge that is at the last peak
        self._overshoots: list[int] = []  # how many edges each tree took past the peak before it
        self._ready: deque[Column] = deque()
        self._graph, self._seed, self._work = graph, seed, work
        with work.stage("packing"):
            self._load = work.array((graph.m,), np.int32)
            self._ranked = work.table(graph.m, EDGE_WIDTH)
            tables = graph.edges, self._load, self._ranked
            work.team.spread(_rank_unused, graph.m, *tables, *self._ranking())

    def __next__(self) -> Column:
        """The next tree's edges. Raises `Disconnected` if there is none."""
        if not self._ready:
            self._pack(self._work)
        return self._ready.popleft()

    def upcoming(self) -> Iterator[Column]:
        """The trees that `next` will give. Each is kept until it has, which must be afterwards."""
        for number in count(len(self.peaks) - len(self._ready)):
            self._pack_up_to(number + 1)
            yield self._ready[number - len(self.peaks)]

    def most_crossings(self, trees: int, weight: int) -> Fraction:
        """The most times that the first `trees` trees, together, can cross a cut of that weight.

        In a large graph a few unlucky edges often set the peak. Each is then at most one use over
        the peak before the last tree, so it is cheaper to count them apart. Packs ahead if it must.
        """
        self._pack_up_to(trees)
        apart = weight * self._peak_of(trees - 1) + self._overshoots[trees - 1]
        return min(weight * self._peak_of(trees), apart)

    def _pack_up_to(self, trees: int) -> None:
        while len(self.peaks) < trees:
            self._pack(self._work)

    def _peak_of(self, trees: int) -> Fraction:
        return self.peaks[trees - 1] if trees else Fraction(0)

    @contextmanager
    def preparing_next(self) -> Iterator[None]:
        """Pack the next tree during a block, where that helps: union-find keeps one thread busy."""
        work = self._work
        most = work.direct_writes // _OVERLAP_BYTES
        if self._ready or work.team.size == 1 or not _WORTH_OVERLAP <= self._graph.n <= most:
            yield
            return
        finish = work.team.start(self._pack, work.annex())
        yield
        finish()
        self._ready.append(copied(self._ready.pop(), work))

    def _pack(self, work: Workspace) -> None:
        graph, peak = self._graph, self._peak_of(len(self.peaks))
        with work.stage("packing"):
            forest = minimum_spanning_forest(graph.n, self._ranked, work)
            if forest.trees.count > 1:
                raise Disconnected(forest.trees)
            tree = rows_of(forest.ranks, graph.m, work)
            del forest
            tables = graph.edges, self._load, self._ranked
            tops = work.team.spread(
                _use, len(tree), tree, *tables, *self._ranking(1), peak.as_integer_ratio()
            )
        load, weight, _ = max(tops, key=lambda top: Fraction(*top[:2]))
        if (ratio := Fraction(load, weight)) > peak:
            self.peak_load = load
        self._overshoots.append(sum(overshoot for _, _, overshoot in tops))
        self.peaks.append(max(ratio, peak))
        self._ready.append(tree)

    def _ranking(self, ahead: int = 0) -> tuple[int, int]:
        return row_mask(self._graph.m), subseed(self._seed, "ties", len(self.peaks) + ahead)


@inline
def _priority(load: int, weight: int) -> int:
    """(load + 1) / weight as a short floating-point number, which sorts like an integer."""
    bits = np.float64((load + 1) / weight).view(np.int64)
    return (bits >> 52 - _MANTISSA_BITS) - (1023 - 64 << _MANTISSA_BITS)  # type: ignore[return-value]


@inline
def _exceeds(load: int, weight: int, other_load: int, other_weight: int) -> bool:
    """Compare two ratios exactly, though their cross products can take 90 bits."""
    high = load * (other_weight >> 31) - other_load * (weight >> 31)
    low = load * (other_weight & 0x7FFFFFFF) - other_load * (weight & 0x7FFFFFFF)
    high += low >> 31
    return high > 0 or (high == 0 and low & 0x7FFFFFFF > 0)


@kernel
def _rank_unused(
    start: int, stop: int, edges: Table, load: Column, ranked: Table, mask: int, seed: int
) -> None:
    for i in range(start, stop):
        load[at(i)], ranked[at(i), ENDS] = 0, edges[at(i), ENDS]
        ranked[at(i), RANK] = rank_of(_priority(0, edges[at(i), WEIGHT]), i, mask, seed)


@kernel
def _use(
    start: int,
    stop: int,
    tree: Column,
    edges: Table,
    load: Column,
    ranked: Table,
    mask: int,
    seed: int,
    peak: tuple[int, int],
) -> tuple[int, int, int]:
    """Load a tree's edges, and swap their rows for their ends.

    Returns the load and weight of the fullest, and how many are now past the `peak`.
    """
    top_load, top_weight, overshoot = 0, 1, 0
    for i in range(start, stop):
        row = tree[at(i)]
        uses, weight = load[at(row)] + 1, edges[at(row), WEIGHT]
        load[at(row)], tree[at(i)] = uses, edges[at(row), ENDS]
        ranked[at(row), RANK] = rank_of(_priority(uses, weight), row, mask, seed)
        if _exceeds(uses, weight, top_load, top_weight):
            top_load, top_weight = uses, weight
        overshoot += _exceeds(uses, weight, peak[0], peak[1])
    return top_load, top_weight, overshoot
