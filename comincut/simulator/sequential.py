"""A control: the paper's minimum path structure (section 2.3), one operation at a time.

Each path of the decomposition has a binary tree whose nodes hold min(right) - min(left). An
operation climbs one such tree for each path on its way to the root: O(log^2 n) steps, like the
batched structure, but to places that depend on the operation.

A path's tree takes one word a vertex. The node whose right half starts at the path's i-th vertex
is word i, and word 0 is the least weight of all.
"""

from comincut.runtime.kernels import inline, kernel
from comincut.runtime.records import LARGEST, NONE, Column, Table, first_of
from comincut.storage.workspace import Workspace
from comincut.trees.minimum_path import Batch
from comincut.trees.path_merges import ADDED, ADDS, LEAST, VERTEX, WHEN

# A vertex is number DEPTH of the LENGTH on a path, which starts at word BASE and hangs from ABOVE.
_BASE, _LENGTH, _DEPTH, _ABOVE = range(4)
_PLACE_WIDTH = 4


def sequential_minimum_path(size: Column, weights: Column, batch: Batch, work: Workspace) -> None:
    """The same results as `minimum_path`, for O(k log^2 n) misses at the worst."""
    places, nodes = work.table(len(size), _PLACE_WIDTH), work.column(len(size))
    answers = work.column(len(batch))
    for sign in (1, -1):
        _build(size, weights, places, nodes)
        _run(batch, sign, places, nodes, answers)
    _report(answers, batch)


@kernel
def _build(size: Column, weights: Column, places: Table, nodes: Column) -> None:
    """Last children continue their parent's path, and other vertices start one."""
    places[0, _DEPTH], places[0, _ABOVE] = 0, NONE
    base = 0
    for v in range(len(size)):
        child, end = v + 1, v + size[v]
        while child < end:
            sibling = child + size[child]
            is_last = sibling == end
            places[child, _DEPTH] = places[v, _DEPTH] + 1 if is_last else 0
            places[child, _ABOVE] = places[v, _ABOVE] if is_last else v
            child = sibling
    for top in range(len(size)):
        if places[top, _DEPTH]:
            continue
        end = top + size[top]
        length, v = places[end - 1, _DEPTH] + 1, top
        for depth in range(length):
            while v + size[v] < end:
                v += size[v]
            places[v, _BASE], places[v, _LENGTH], nodes[base + depth] = base, length, weights[v]
            v += 1
        _to_differences(nodes, base, length)
        base += length


@inline
def _to_differences(nodes: Column, base: int, length: int) -> None:
    half = 1
    while half < length:
        for split in range(base + half, base + length, 2 * half):
            left, right = nodes[split - half], nodes[split]
            nodes[split - half], nodes[split] = min(left, right), right - left
        half *= 2


@kernel
def _run(batch: Batch, sign: int, places: Table, nodes: Column, answers: Column) -> None:
    """Each session starts from the original weights, so the one before it is taken back first."""
    done = 0
    for i in range(len(batch)):
        time = batch[i, WHEN]
        while first_of(batch[done, WHEN]) != first_of(time):
            _add_path(places, nodes, batch[done, VERTEX], -sign * batch[done, ADDS])
            done += 1
        least = _add_path(places, nodes, batch[i, VERTEX], sign * batch[i, ADDS])
        if time % 2 == (sign > 0):
            answers[i] = least


@kernel
def _report(answers: Column, batch: Batch) -> None:
    for i in range(len(batch)):
        batch[i, LEAST] = answers[i]
        if i and first_of(batch[i, WHEN]) == first_of(batch[i - 1, WHEN]):
            batch[i, ADDED] += batch[i - 1, ADDED]


@inline
def _add_path(places: Table, nodes: Column, v: int, amount: int) -> int:
    """AddPath, and MinPath on the same climb."""
    least = LARGEST
    while v != NONE:
        base, length, depth = places[v, _BASE], places[v, _LENGTH], places[v, _DEPTH]
        least = min(least, _add_prefix(nodes, base, length, depth, amount))
        v = places[v, _ABOVE]
    return least


@inline
def _add_prefix(nodes: Column, base: int, length: int, depth: int, amount: int) -> int:
    """At each node, the minimum has grown by `change` and is `excess` below the prefix's."""
    change, excess, half = amount, 0, 1
    while half < length:
        split = depth & -half | half
        if split < length:
            from_right, old = depth >= split, nodes[base + split]
            left, right = (amount, change) if from_right else (change, 0)
            new = nodes[base + split] = old + right - left
            change = left + min(0, new) - min(0, old)
            excess = (min(0, excess + new) if from_right else excess) - min(0, new)
        half *= 2
    lowest = nodes[base] = nodes[base] + change
    return lowest + excess
