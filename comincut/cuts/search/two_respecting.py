"""The lightest cut that crosses a tree at most twice."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from comincut.cuts.cut import TreeCut
from comincut.cuts.search.bough_walks import lightest_candidate, walk_boughs
from comincut.cuts.search.one_respecting import one_respecting
from comincut.graphs.contraction import contract
from comincut.graphs.endpoints import at_each_end, sorted_mirror
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.lookup import gather
from comincut.primitives.scan import counting, filled, item
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace
from comincut.trees.boughs import find_boughs
from comincut.trees.minimum_path import Batch, minimum_path
from comincut.trees.preorder import subtree_sums
from comincut.trees.pruning import Pruning
from comincut.trees.rooting import RootedTree

MinimumPath: TypeAlias = Callable[[Column, Column, Batch, Workspace], None]


@dataclass(frozen=True)
class _Phase:
    """A graph numbered in its tree's preorder. `origin` gives positions in the whole tree."""

    graph: Graph
    size: Column
    around: Column
    origin: Column

    def pruned(self, pruning: Pruning, work: Workspace, position: Column | None = None) -> "_Phase":
        """The next phase. A graph that is not yet in preorder comes with its `position` column."""
        merged = pruning.contraction(work)
        label = merged.label if position is None else gather(merged.label, position, work)
        return _Phase(
            contract(self.graph, label, merged.count, work),
            pruning.next_size(work),
            pruning.of_survivors(self.around, work),
            pruning.of_survivors(self.origin, work),
        )


def two_respecting(
    graph: Graph,
    tree: RootedTree,
    around: Column,
    work: Workspace,
    run_batch: MinimumPath = minimum_path,
    pruning: Pruning | None = None,
) -> TreeCut:
    """Search a tree from `boughs.decompose`, whose `subtree_cuts` are `around`.

    Each phase tries every pair of tree edges with one on a bough, then contracts the boughs. Edges
    that `pruning` removes are in no pair. Costs O((m / B) log^2 n) misses.
    """
    with work.stage("contraction"):
        best = one_respecting(around)
        phase = _Phase(graph, tree.size, around, counting(graph.n, work))
        if pruning is None:
            phase = replace(phase, graph=contract(graph, tree.position, graph.n, work))
        else:
            phase = phase.pruned(pruning, work, tree.position)
    while phase.graph.n > 2:
        with work.stage("batch building"):
            boughs = find_boughs(phase.size, work)
        best = _search_boughs(phase, boughs, best, run_batch, work)
        with work.stage("contraction"):
            phase = phase.pruned(boughs, work)
    return best


def _search_boughs(
    phase: _Phase, boughs: Pruning, best: TreeCut, run_batch: MinimumPath, work: Workspace
) -> TreeCut:
    edges, size, around = phase.graph.edges, phase.size, phase.around
    with work.stage("batch building"):
        batch = walk_boughs(edges, sorted_mirror(edges, work), boughs, work)
    with work.stage("minimum path"):
        run_batch(size, around, batch, work)
        value, y = lightest_candidate(batch, around, work)
    if value >= best.value:
        return best
    del batch
    with work.stage("batch building"):
        partner = _partner(y, edges, size, around, work)
        return TreeCut(value, item(phase.origin, y), item(phase.origin, partner))


def _partner(y: int, edges: Table, size: Column, around: Column, work: Workspace) -> int:
    """The vertex, not below y, that makes the lightest cut with it. Costs O(sort(m)) misses."""
    to_subtree = filled(len(size), 0, work)
    at_each_end(_add_edges_into, edges, work, y, y + item(size, y), to_subtree)
    return _lightest_with(y, size, around, subtree_sums(size, to_subtree, work))


@kernel
def _add_edges_into(edges: Table, start: int, stop: int, total: Column) -> None:
    for i in range(len(edges)):
        if start <= second_of(edges[at(i), ENDS]) < stop:
            total[first_of(edges[i, ENDS])] += edges[i, WEIGHT]


@kernel
def _lightest_with(y: int, size: Column, around: Column, between: Column) -> int:
    """`between` holds the weight from y's subtree into each subtree."""
    lightest, partner, end, everywhere = LARGEST, 0, y + size[y], between[0]
    for t in range(1, len(size)):
        shared = everywhere - between[t] if t < y < t + size[t] else between[t]
        if not y <= t < end and around[t] - 2 * shared < lightest:
            lightest, partner = around[t] - 2 * shared, t
    return partner
