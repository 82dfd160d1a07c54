"""Directed trees that all grow from vertex 0, in a few passes with one word for each vertex.

Forests can use an edge once, so they tie no regular graph: it has half the edges that they need.
But a cut is crossed in one direction by any tree that is directed away from its root. So, after
Edmonds, each quantum of an edge may serve one tree each way. A vertex has a bit for each tree that
has reached it, and with all bits it is tied to vertex 0.

In an expander nearly every vertex gets them all, as long as the trees keep pace with each other:
one that lags is left a single way into each vertex. Elsewhere they crawl, which shows in one pass.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from comincut.cuts.reductions.forests import count_quanta
from comincut.cuts.reductions.seeded_forests import next_in_turn
from comincut.graphs.contraction import Partition
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.pieces import fetched_ahead
from comincut.primitives.random_writes import spare_heap
from comincut.runtime.instructions import LOOKAHEAD, lowest_bit, pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

Bits: TypeAlias = NDArray[np.unsignedinteger[Any]]
_widened = cast(Callable[[Any], int], np.int64)  # Numba's `int` would leave it unsigned

_MOST_TREES = 32
_LEAST_FILL = 0.98  # quanta that enter a vertex, for each tree
_BACK = 16  # an edge's byte counts its uses: one each towards its second end, so many each back
_STRETCH = 2048  # edges between looks at which trees are ahead
_FEW = 64  # one in so many vertices
_LEAD = 4  # one part in so many, by which a tree may be ahead of the last
_GROWTH, _HEAD_START = 4, 16  # in a pass, and vertices that a tree counts as having before any
_WORTHWHILE = 1 / 3  # of the vertices


def tie_to_root(graph: Graph, weight: int, best: int, work: Workspace) -> Partition | None:
    """One large group that no cut lighter than `best` splits, or `None`.

    `weight` is that of all the edges. Takes at most log2 n + 1 passes.
    """
    quantum = max(1, weight // max(1, graph.m))
    trees = -(-best // quantum)
    word = np.min_scalar_type(2 ** min(trees, _MOST_TREES) - 1)
    if trees > _MOST_TREES or graph.n * word.itemsize > spare_heap(work):
        return None
    if (
        quantum > 1
        and 2 * count_quanta(graph, quantum, trees, work) < _LEAST_FILL * trees * graph.n
    ):
        return None
    bits, every = work.heap_array((graph.n,), word), 2**trees - 1
    bits.fill(0)
    bits[0] = every
    if _grow(graph, quantum, trees, bits, work) < _WORTHWHILE * graph.n:
        return None
    label = work.column(graph.n)
    count = _number(bits, every, label)
    return Partition(label, count) if count <= (1 - _WORTHWHILE) * graph.n else None


def _grow(graph: Graph, quantum: int, trees: int, bits: Bits, work: Workspace) -> float:
    """Make passes while they pay. Returns the mean number of vertices in a tree."""
    uses, sizes = work.array((graph.m,), np.uint8), np.ones(trees + 1, np.int64)
    uses.fill(0)
    size, few = float(_HEAD_START), graph.n / _FEW
    for _ in range(graph.n.bit_length()):
        start = 0
        for edges in fetched_ahead(graph.edges, graph.m, work.team):
            work.check_time()
            _spread(edges, quantum, uses[start:], bits, sizes)
            start += len(edges)
        before, size = size, float(sizes[:trees].mean())
        if size > graph.n - few or size < min(_GROWTH * before, before + few):
            break
    return size


@kernel
def _spread(edges: Table, quantum: int, uses: NDArray[np.uint8], bits: Bits, sizes: Column) -> None:
    """Let each edge hand on a bit each way. The last of the `sizes` counts the misses."""
    miss, turn = 1 << len(sizes) - 1, -1
    for first in range(0, len(edges), _STRETCH):
        allowed = _not_ahead(sizes, len(bits))
        for i in range(first, min(first + _STRETCH, len(edges))):
            prefetch(bits, second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS]))
            u, v = at(first_of(edges[at(i), ENDS])), at(second_of(edges[at(i), ENDS]))
            near, far = _widened(bits[u]), _widened(bits[v])
            differing = (near ^ far) & allowed
            if not differing:
                continue
            used, weight = _widened(uses[at(i)]), edges[at(i), WEIGHT]
            out = next_in_turn(differing & near * _has_room(used % _BACK, quantum, weight), turn)
            back = next_in_turn(differing & far * _has_room(used // _BACK, quantum, weight), turn)
            bits[u], bits[v] = near | back, far | out
            uses[at(i)] = used + (out != 0) + _BACK * (back != 0)
            sizes[at(lowest_bit(out | miss))] += 1
            sizes[at(lowest_bit(back | miss))] += 1
            turn = pick(out != 0, -2 * out, turn)


@inline
def _has_room(used: int, quantum: int, weight: int) -> bool:
    return (used < _BACK - 1) & ((used + 1) * quantum <= weight)


@inline
def _not_ahead(sizes: Column, n: int) -> int:
    """The bits of the trees that may grow."""
    least, allowed = n, 0
    for tree in range(len(sizes) - 1):
        least = min(least, sizes[at(tree)])
    most = max(n // _FEW, least + min(least, n - least) // _LEAD)
    for tree in range(len(sizes) - 1):
        allowed |= (sizes[at(tree)] <= most) << tree
    return allowed


@kernel
def _number(bits: Bits, every: int, label: Column) -> int:
    count = 1
    for v in range(len(bits)):
        is_tied = bits[at(v)] == every
        label[at(v)], count = pick(is_tied, 0, count), count + (not is_tied)
    return count
