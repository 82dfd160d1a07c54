"""The lightest cut that crosses a tree at most twice."""

from collections.abc import Callable
from typing import TypeAlias

from comincut.cuts.bough_walks import APART, NESTED, lightest_candidate, walk_boughs
from comincut.cuts.cut import TreeCut
from comincut.cuts.one_respecting import one_respecting
from comincut.graphs.contraction import contract
from comincut.graphs.endpoints import mirrored
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.kernels import at, kernel
from comincut.primitives.scan import counting, filled, item
from comincut.primitives.sort import sort
from comincut.records import LARGEST, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace
from comincut.trees.boughs import find_boughs
from comincut.trees.minimum_path import Batch, make_batch, minimum_path
from comincut.trees.preorder import subtree_sums
from comincut.trees.rooting import RootedTree

MinimumPath: TypeAlias = Callable[[Column, Column, Batch, int, Workspace], Table]


def two_respecting(
    graph: Graph,
    tree: RootedTree,
    around: Column,
    work: Workspace,
    run_batch: MinimumPath = minimum_path,
) -> TreeCut:
    """Search a tree from `boughs.decompose`, whose `subtree_cuts` are `around`.

    Each phase tries every pair of tree edges with one on a bough, then contracts the boughs.
    Costs O((m / B) log^2 n) misses.
    """
    with work.stage("contraction"):
        best, size, origin = one_respecting(around), tree.size, counting(graph.n, work)
        graph = contract(graph, tree.position, graph.n, work)
    while graph.n > 2:
        with work.stage("batch building"):
            boughs = find_boughs(size, work)
            mirror = sort(mirrored(graph.edges, work), work)
            batch = make_batch(walk_boughs(graph.edges, mirror, boughs, work), graph.n, work)
        with work.stage("minimum path"):
            value, y = min(
                lightest_candidate(run_batch(size, around, batch, case, work), around, case)
                for case in (APART, NESTED)
            )
            if value < best.value:
                partner = _partner(y, graph.edges, mirror, size, around, work)
                best = TreeCut(value, item(origin, y), item(origin, partner))
        del batch, mirror
        with work.stage("contraction"):
            merged = boughs.contraction(work)
            graph = contract(graph, merged.label, merged.count, work)
            size = boughs.next_size(work)
            around, origin = boughs.of_survivors(around, work), boughs.of_survivors(origin, work)
        del boughs, merged
    return best


def _partner(
    y: int, edges: Table, mirror: Table, size: Column, around: Column, work: Workspace
) -> int:
    """The vertex, not below y, that makes the lightest cut with it. A few scans."""
    to_subtree = filled(len(size), 0, work)
    for direction in (edges, mirror):
        _add_edges_into(direction, y, y + item(size, y), to_subtree)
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
