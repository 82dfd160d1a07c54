"""Boughs, and the decomposition of a tree into paths that they give.

A bough runs from a leaf up through vertices that have one child, and never holds the root.
Contracting all boughs at least halves the leaves, so a tree has O(log n) such phases.
"""

from comincut.primitives.lookup import gather, permute
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees.preorder import parents
from comincut.trees.pruning import Pruning
from comincut.trees.rooting import RootedTree


def find_boughs(size: Column, work: Workspace) -> Pruning:
    """The pruning that removes all boughs. Costs O(n / B) misses."""
    survives = work.column(len(size))
    _mark_survivors(size, survives)
    return Pruning(size, parents(size, work), survives)


def decompose(tree: RootedTree, work: Workspace) -> RootedTree:
    """Reorder siblings so that the last is one whose bough goes in the latest phase.

    Following last children then splits the tree, and every later phase's, into paths of whole
    boughs, and the way from any vertex to the root meets O(log n) paths. Costs O(sort(n)) misses.
    """
    n = len(tree.size)
    phase, last_child = work.column(n), work.column(n)
    _choose_last_children(tree.size, phase, last_child)
    moved = phase
    _move_last_children(tree.size, last_child, moved)
    return RootedTree(gather(moved, tree.position, work), permute(tree.size, moved, work))


@kernel
def _mark_survivors(size: Column, survives: Column) -> None:
    below, on_bough = 0, True
    for v in range(len(size) - 1, 0, -1):
        own = size[at(v)]
        on_bough = (own == 1) | (on_bough & (own == below + 1))
        survives[at(v)], below = not on_bough, own
    survives[0] = True


@kernel
def _choose_last_children(size: Column, phase: Column, last_child: Column) -> None:
    for v in range(len(size) - 1, -1, -1):
        latest, tied, chosen = -1, True, v
        child, end = v + 1, v + size[at(v)]
        while child < end:
            if phase[at(child)] >= latest:
                latest, tied, chosen = phase[at(child)], phase[at(child)] == latest, child
            child += size[at(child)]
        phase[at(v)], last_child[at(v)] = latest + tied, chosen


@kernel
def _move_last_children(size: Column, last_child: Column, moved: Column) -> None:
    moved[0] = 0
    for v in range(len(size)):
        child, end, last = v + 1, v + size[at(v)], last_child[at(v)]
        free = moved[at(v)] + 1
        while child < end:
            moved[at(child)] = free
            free += size[at(child)] * (child != last)
            child += size[at(child)]
        if last != v:
            moved[at(last)] = free
