"""Searching spanning trees for light cuts. A tree is a column of its edges' ENDS."""

from collections.abc import Callable, Generator, Iterable
from typing import TypeAlias

from comincut.cuts.cut import Cut
from comincut.cuts.search.one_respecting import one_respecting, subtree_cuts
from comincut.cuts.search.small_sides import prune_small_sides
from comincut.cuts.search.two_respecting import MinimumPath, two_respecting
from comincut.graphs.graph import Graph
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees.boughs import decompose
from comincut.trees.minimum_path import minimum_path
from comincut.trees.rooting import root_tree

# Takes a graph, its degrees and some trees, and yields one cut for each tree, in order. It may take
# trees ahead of what it has yielded. The trees may never end: the caller closes it when it is done.
Searcher: TypeAlias = Callable[
    [Graph, Column, Iterable[Column], Workspace], Generator[Cut, None, None]
]


def search_tree(
    graph: Graph,
    degree: Column,
    edges: Column,
    work: Workspace,
    run_batch: MinimumPath = minimum_path,
    prune: bool = False,
) -> Cut:
    """The lightest cut that crosses the tree at most twice. Costs O((m / B) log^2 n) misses.

    With `prune`, it may return a heavier one where none is lighter than every vertex.
    """
    with work.stage("rooting"):
        tree = decompose(root_tree(edges, work), work)
    with work.stage("one-respecting"):
        around = subtree_cuts(graph, degree, tree, work)
    pruning = prune_small_sides(graph, degree, tree.size, around, work) if prune else None
    best = two_respecting(graph, tree, around, work, run_batch, pruning)
    with work.stage("contraction"):
        return best.in_graph(tree, work)


def skim_tree(graph: Graph, degree: Column, edges: Column, work: Workspace) -> Cut:
    """The lightest cut that crosses the tree once. Costs O((m / B) log n) misses."""
    with work.stage("rooting"):
        tree = root_tree(edges, work)
    with work.stage("one-respecting"):
        return one_respecting(subtree_cuts(graph, degree, tree, work)).in_graph(tree, work)


def search_trees(
    graph: Graph,
    degree: Column,
    trees: Iterable[Column],
    work: Workspace,
    run_batch: MinimumPath = minimum_path,
    prune: bool = False,
) -> Generator[Cut, None, None]:
    """The `Searcher` that runs `search_tree` in this process."""
    for edges in trees:
        yield search_tree(graph, degree, edges, work, run_batch, prune)


def skim_trees(
    graph: Graph, degree: Column, trees: Iterable[Column], work: Workspace
) -> Generator[Cut, None, None]:
    """The `Searcher` that runs `skim_tree` in this process."""
    for edges in trees:
        yield skim_tree(graph, degree, edges, work)
