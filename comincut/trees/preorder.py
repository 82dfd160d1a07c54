"""Scans over a tree in preorder, which is given by its column of subtree sizes.

Vertex 0 is the root, and the subtree of v is the interval from v to ``v + size[v]``. A scan may
also look at each vertex's parent, children or interval's end: those links do not cross, so only
O(n / B) of them lead to another block, and the scan still costs O(n / B) misses.
"""

from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace


def parents(size: Column, work: Workspace) -> Column:
    """Each vertex's parent. The root is its own."""
    parent = work.column(len(size))
    work.team.spread(_adopt, len(size), size, parent)
    return parent


def subtree_sums(size: Column, values: Column, work: Workspace) -> Column:
    """The sum of the values in each subtree."""
    before, sums = work.column(len(size) + 1), work.column(len(size))
    _accumulate(values, before)
    work.team.spread(_differences, len(size), size, before, sums)
    return sums


@kernel
def _adopt(start: int, stop: int, size: Column, parent: Column) -> None:
    if start == 0:
        parent[0] = 0
    for v in range(start, stop):
        child, end = v + 1, v + size[at(v)]
        while child < end:
            parent[at(child)] = v
            child += size[at(child)]


@kernel
def _accumulate(values: Column, before: Column) -> None:
    total = before[0] = 0
    for i in range(len(values)):
        total += values[at(i)]
        before[at(i + 1)] = total


@kernel
def _differences(start: int, stop: int, size: Column, before: Column, sums: Column) -> None:
    for v in range(start, stop):
        sums[at(v)] = before[at(v + size[at(v)])] - before[at(v)]
