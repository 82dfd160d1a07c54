"""The cuts that cross a tree once."""

from comincut.cuts.cut import TreeCut
from comincut.graphs.graph import Graph
from comincut.primitives.lookup import permute
from comincut.primitives.scan import smallest
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees.enclosed import enclosed_weights
from comincut.trees.preorder import subtree_sums
from comincut.trees.rooting import RootedTree

INFINITE = 1 << 61  # more than any cut, even less twice the total weight


def subtree_cuts(graph: Graph, degree: Column, tree: RootedTree, work: Workspace) -> Column:
    """C: the weight of the cut around the subtree at each position, and `INFINITE` at the root.

    Costs O((m / B) log n) misses.
    """
    around = subtree_sums(tree.size, permute(degree, tree.position, work), work)
    work.team.spread(_leave_out_enclosed, graph.n, around, enclosed_weights(graph, tree, work))
    return around


def one_respecting(around: Column) -> TreeCut:
    """The lightest of the `subtree_cuts`."""
    return TreeCut(*smallest(around))


@kernel
def _leave_out_enclosed(start: int, stop: int, around: Column, enclosed: Column) -> None:
    for v in range(start, stop):
        around[at(v)] -= 2 * enclosed[at(v)]
    if start == 0:
        around[0] = INFINITE
