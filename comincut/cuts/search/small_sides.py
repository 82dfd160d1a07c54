"""Tree edges that no cut lighter than every vertex can use, because their sides are too small.

With least degree d and heaviest edge h, a side of s <= d / h vertices has a cut of at least
``s (d - (s - 1) h) >= d``. Call a tree edge small if one of its sides has at most d / 2h vertices.
Two small edges make no such cut. A small edge y and any other t make a cut of at least C(t) - C(y).
So y can go if the C of every edge that is not small exceeds its own by d. In a dense graph with
even weights, that is nearly the whole tree.
"""

from comincut.cuts.search.one_respecting import INFINITE
from comincut.graphs.graph import Graph
from comincut.primitives.scan import smallest
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees.preorder import parents
from comincut.trees.pruning import Pruning


def prune_small_sides(
    graph: Graph, degree: Column, size: Column, around: Column, work: Workspace
) -> Pruning:
    """What is left of a tree whose `subtree_cuts` are `around`. A scan."""
    least_degree = smallest(degree)[0]
    small = least_degree // (2 * graph.heaviest)
    survives = work.column(graph.n)
    _mark_survivors(size, around, small, least_degree, survives)
    return Pruning(size, parents(size, work), survives)


@inline
def _lesser_side(size: Column, v: int) -> int:
    return min(size[at(v)], len(size) - size[at(v)])


@kernel
def _mark_survivors(size: Column, around: Column, small: int, gap: int, survives: Column) -> None:
    least_large = INFINITE
    for v in range(len(size)):
        if _lesser_side(size, v) > small:
            least_large = min(least_large, around[at(v)])
    for v in range(len(size)):
        survives[at(v)] = _lesser_side(size, v) > small or around[at(v)] + gap > least_large
