"""The whole procedure: split clusters until each passes or is gone.

A cluster's cores are its maximal subgraphs that pass its threshold. Thresholds only fall, so no
later step peels or cuts a core. A large cluster's cores are therefore found first, by this same
procedure under a constant rule, where any failing cuts may be made at once. The halving then goes
on with one vertex for each core, and never scans the cluster's edges again.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial

import numpy as np

from comincut.clusters.batches import SMALL, bulk, large_clusters
from comincut.clusters.cutting import PATIENCE
from comincut.clusters.grouping import Piece, random_access
from comincut.clusters.large import breadth_first, cut_once, inseparable, peeled
from comincut.clusters.leaders import appoint, numbered, sizes_of
from comincut.clusters.lineage import Lineage
from comincut.clusters.rule import (
    REAL_TIE,
    Rule,
    Threshold,
    constant,
    heaviest_failing,
    is_constant,
)
from comincut.clusters.short_way import SHORT, split_at_once
from comincut.clusters.small import splitter
from comincut.graphs.contraction import Partition, contract
from comincut.graphs.graph import Graph
from comincut.io.loaded import LoadedGraph
from comincut.options import Options
from comincut.primitives.lookup import gather
from comincut.primitives.pieces import pieces
from comincut.primitives.scan import counting, filled, total
from comincut.progress import Progress, Report, ignore
from comincut.real_weights import rounded_down
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace

_UNIT_SIZES = np.empty(0, np.int64)
_UNBALANCED = (
    "a cluster was split along a minimum cut that may not be the most balanced; "
    "finding that one needs more --memory"
)


def split_clusters(
    loaded: LoadedGraph,
    given: Partition,
    rule: Rule,
    options: Options,
    work: Workspace,
    report: Report,
    notices: set[str],
) -> tuple[Partition, Lineage]:
    """The well-connected clusters within the `given` ones, in the order of their first vertices.

    In both, the label of a vertex that is in no cluster is `NONE`. Real weights are rounded down,
    once those that no failing cut can hold have been capped. Adds to the `notices`.
    """
    graph = loaded.graph
    if loaded.real_weights is not None and (highest := rule.at(graph.n)):
        graph, scale = rounded_down(loaded, 2 * highest, None, work)
        threshold = rule.scaled(scale * Fraction(REAL_TIE))
    else:
        threshold = rule.scaled(10**loaded.decimals)
    if report is ignore and bulk(graph.n, graph.m) <= SHORT:
        return split_at_once(graph, given, threshold)
    found = numbered(_Run(graph, threshold, _UNIT_SIZES, options, work, report, notices).on(given))
    return found, Lineage.of(given, found, work)


@dataclass
class _Run:
    """`size` says how many vertices each of the graph's stands for. If it is empty, one."""

    graph: Graph
    threshold: Threshold
    size: Column
    options: Options
    work: Workspace
    report: Report
    notices: set[str]
    step: str = "splitting"
    _done: int = field(default=0, init=False)
    _leader: Column = field(init=False)
    _waiting: list[tuple[Piece, int]] = field(default_factory=list, init=False)

    def on(self, given: Partition | None = None) -> Column:
        """Each vertex's leader, the least in its cluster, or `NONE`."""
        self._leader = random_access(self.graph.n, self.work)
        self._leader.fill(NONE)
        whole = Piece(self.graph, counting(self.graph.n, self.work))
        self._divide(whole, given or self._undivided(self.graph), PATIENCE)
        del whole
        while self._waiting:
            self._split(*self._waiting.pop())
        return self._leader

    def _divide(self, piece: Piece, parts: Partition, strikes: int) -> None:
        """Finish the small parts. A large one has no patience: its steps are too dear."""
        n, work = piece.graph.n, self.work
        self._advance(sum(int((parts.label[part] == NONE).sum()) for part in pieces(n)))
        workers = partial(splitter, piece.ids, self.size, self.threshold, self._leader, work)
        for _, large in large_clusters(piece, parts, workers, self._advance, work):
            self._waiting.append((large, strikes if 2 * large.graph.n > n else PATIENCE))

    def _split(self, piece: Piece, strikes: int) -> None:
        graph, threshold, work = piece.graph, self.threshold, self.work
        if bulk(graph.n, graph.m) <= SMALL:  # only the edges that left it were many
            return self._divide(piece, self._undivided(graph), strikes)
        size = gather(self.size, piece.ids, work) if len(self.size) else filled(graph.n, 1, work)
        if parts := peeled(graph, size, threshold, work):
            return self._divide(piece, parts, strikes)
        limit = heaviest_failing(threshold, total(size))
        if not is_constant(threshold) and not len(self.size):
            return self._settle(piece, self._by_cores(graph, limit))
        merged, groups = inseparable(graph, limit + 1, work)
        if merged.n == 1:
            return self._settle(piece, groups)
        if is_constant(threshold) and merged is not graph:
            parts = self._cores(merged, limit, ignore)
        else:
            merged, groups = breadth_first(merged, groups, work)
            size = sizes_of(groups, size, work)
            parts, strikes, evenly = cut_once(merged, size, threshold, strikes, self.options, work)
            if parts.count > 1 and not evenly and not is_constant(threshold):
                self.notices.add(_UNBALANCED)
        parts = Partition(gather(parts.label, groups.label, work), parts.count)
        return (
            self._divide(piece, parts, strikes) if parts.count > 1 else self._settle(piece, parts)
        )

    def _by_cores(self, graph: Graph, limit: int) -> Partition:
        work, cores = self.work, self._cores(graph, limit, self.report)
        merged, cores = breadth_first(contract(graph, cores.label, cores.count, work), cores, work)
        size = sizes_of(cores, filled(graph.n, 1, work), work)
        between = replace(self, graph=merged, size=size, step="splitting between cores")
        found = numbered(between.on())
        return Partition(gather(found.label, cores.label, work), found.count)

    def _cores(self, graph: Graph, limit: int, report: Report) -> Partition:
        """A vertex that is in no core is a part of its own."""
        arguments = _UNIT_SIZES, self.options, self.work, report, self.notices, "finding cores"
        return numbered(_Run(graph, constant(limit), *arguments).on(), singles=True)

    def _settle(self, piece: Piece, clusters: Partition) -> None:
        appoint(clusters, piece.ids, self._leader, self.work)
        self._advance(piece.graph.n)

    def _undivided(self, graph: Graph) -> Partition:
        return Partition(filled(graph.n, 0, self.work), 1)

    def _advance(self, vertices: int) -> None:
        self._done += vertices
        self.report(Progress(self.step, self._done, self.graph.n))
