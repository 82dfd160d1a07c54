"""The batched minimum path structure, on a tree that is given by its parents."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from comincut.api.loading import open_workspace
from comincut.engines import choose_engine
from comincut.errors import InputError
from comincut.graphs.graph import MAX_TOTAL_WEIGHT
from comincut.options import Options
from comincut.primitives.lookup import permute
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees import minimum_path as batched
from comincut.trees.boughs import decompose
from comincut.trees.path_merges import ADDS, LEAST, OPERATION_WIDTH, VERTEX, WHEN
from comincut.trees.rooting import RootedTree, root_tree


@dataclass(frozen=True, slots=True)
class AddPath:
    """Add `amount` to the weight of every vertex from `vertex` up to the root."""

    vertex: int
    amount: int


@dataclass(frozen=True, slots=True)
class MinPath:
    """Ask for the least weight from `vertex` up to the root."""

    vertex: int


def minimum_path(
    parents: ArrayLike, weights: ArrayLike, operations: Iterable[AddPath | MinPath]
) -> list[int]:
    """The answer to each `MinPath`, as if the operations ran one after another.

    The vertices are 0 to n - 1, and the root's parent is -1. Weights and amounts are integers. The
    batch takes O(sort(n) + (k / B) log(k n)) misses for k operations. Raises `InputError` if
    `parents` is not a tree, a vertex is not in it, or a weight could overflow.

    >>> minimum_path([-1, 0, 1, 0], [5, 7, 3, 9], [MinPath(2), AddPath(3, -4), MinPath(2)])
    [3, 1]
    """
    parents, weights = _integers(parents, "parents"), _integers(weights, "weights")
    root, n = _root(parents), len(parents)
    if len(weights) != n:
        raise InputError(f"there are {len(weights):,} weights for {n:,} vertices")
    vertices, amounts, queries = _unpacked(operations, n)
    if max(-int(weights.min()), int(weights.max())) + sum(map(abs, amounts)) > MAX_TOTAL_WEIGHT:
        raise InputError(f"a weight and all amounts together must not exceed {MAX_TOTAL_WEIGHT:,}")
    if not queries:
        return []

    options = Options()
    with open_workspace(options) as work:
        choose_engine(work, n, options)
        tree = _tree_with_spare_leaf(parents, root, work)
        stored = work.column(n + 1)
        stored[:n], stored[n] = weights, 0
        rows = work.table(len(vertices), OPERATION_WIDTH)
        rows[:, VERTEX], rows[:, ADDS] = tree.position[vertices], amounts
        rows[:, WHEN] = 2 * np.arange(len(rows)) + 1  # odd steps ask where the amounts are added
        batched.minimum_path(tree.size, permute(stored, tree.position, work), rows, work)
        return rows[queries, LEAST].tolist()


def _integers(values: ArrayLike, name: str) -> Column:
    array = np.asarray(values)
    if array.ndim != 1 or not array.size or array.dtype.kind not in "iu" or array.max() >= 2**63:
        raise InputError(f"{name} must be a sequence of 64-bit integers, one for each vertex")
    return array.astype(np.int64, copy=False)


def _root(parents: Column) -> int:
    n, roots = len(parents), np.flatnonzero(parents == -1)
    if len(roots) != 1 or parents.min() < -1 or parents.max() >= n:
        raise InputError(f"parents must have one -1, for the root, and otherwise 0 to {n - 1}")
    ancestor = np.where(parents < 0, roots[0], parents)
    for _ in range(n.bit_length()):
        ancestor = ancestor[ancestor]
    if (lost := np.flatnonzero(ancestor != roots[0])).size:
        raise InputError(f"parents has a cycle: vertex {lost[0]} does not lead to the root")
    return int(roots[0])


def _unpacked(
    operations: Iterable[AddPath | MinPath], n: int
) -> tuple[list[int], list[int], list[int]]:
    """Each operation's vertex and amount, and the places of the queries."""
    vertices, amounts, queries = [], [], []
    for place, operation in enumerate(operations):
        try:
            vertices.append(operator.index(operation.vertex))
            amounts.append(
                0 if isinstance(operation, MinPath) else operator.index(operation.amount)
            )
        except (AttributeError, TypeError):
            raise InputError(f"{operation!r} is not an AddPath or MinPath of integers") from None
        if not 0 <= vertices[-1] < n:
            raise InputError(f"{operation!r} names a vertex outside 0 to {n - 1}")
        if isinstance(operation, MinPath):
            queries.append(place)
    return vertices, amounts, queries


def _tree_with_spare_leaf(parents: Column, root: int, work: Workspace) -> RootedTree:
    """The first edge, to a new leaf, fixes the root, also where that is the only vertex."""
    children = np.flatnonzero(parents >= 0)
    edges = work.column(len(parents))
    edges[0], edges[1:] = root << 32 | len(parents), parents[children] << 32 | children
    return decompose(root_tree(edges, work), work)
