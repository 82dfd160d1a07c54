"""Maximum-adjacency orderings, after Nagamochi, Ono and Ibaraki.

The next vertex is always one with the most weight to those before it. That weight, its tie, is at
most any cut between it and the vertex just before. So a run of vertices whose ties reach `best` can
be merged, and every prefix of the order is a cut to try. Ties past `best` need no ranking: such
vertices skip the heap.
"""

from dataclasses import dataclass

from comincut.cuts.reductions.dense_orderings import order_densely
from comincut.graphs.adjacency import LINK, Adjacency, head_of, prefetch_arcs, weight_of
from comincut.graphs.contraction import Partition
from comincut.runtime.instructions import LOOKAHEAD, MASK_BITS, lowest_bit, pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, LARGEST, NONE, VALUE, Column, Table
from comincut.storage.workspace import Workspace

# A row of `nodes`. PLACE is the vertex's row in the heap, NONE before it has one, or _ORDERED.
_TIE, _PLACE = 0, 1
_ORDERED = -2
_FAN = 4  # rows of the heap below each
_DENSE = 12  # pairs of vertices for each arc, at the most


@dataclass(frozen=True)
class Ordering:
    """If the bound was beaten, the first `side` vertices of `order` have a cut of `best`."""

    order: Column
    ties: Column
    best: int
    side: int

    def groups(self, work: Workspace) -> Partition:
        """The runs, of a connected graph. Numbered in order, neighbours end up close in memory."""
        label = work.column(len(self.order))
        return Partition(label, _number_runs(self.order, self.ties, self.best, label))


def order_vertices(
    lists: Adjacency, degree: Column, best: int, merged: Column, work: Workspace
) -> Ordering:
    """Start from one or more vertices that count as `merged`. Takes O(m log n) time."""
    order, ties = work.heap_array((2, len(degree)))
    order[: len(merged)] = merged
    given = len(merged), best, lists.starts, lists.arcs, degree, order, ties
    if len(degree) ** 2 <= _DENSE * len(lists.arcs):
        return Ordering(order, ties, *order_densely(*given, work.heap_array((2, len(degree)))))
    return Ordering(order, ties, *_order(*given, *work.heap_array((2, len(degree), 2))))


@kernel
def _order(
    taken: int,
    best: int,
    starts: Column,
    arcs: Table,
    degree: Column,
    order: Column,
    ties: Column,
    nodes: Table,
    heap: Table,
) -> tuple[int, int]:
    """Continue ``order[:taken]``. Returns the lightest cut, and its prefix if that beats `best`."""
    n = len(order)
    for v in range(n):
        nodes[at(v), _TIE], nodes[at(v), _PLACE] = 0, NONE
    for i in range(taken):
        nodes[at(order[at(i)]), _PLACE], ties[at(i)] = _ORDERED, LARGEST
    size = cut = side = 0
    for done in range(n):
        if taken == n:
            break
        while done == taken:
            v = heap[0, VALUE]
            prefetch_arcs(starts, arcs, v)
            size = _pop(size, nodes, heap)
            prefetch(starts, heap[0, VALUE])
            prefetch(degree, heap[0, VALUE])
            if nodes[at(v), _PLACE] != _ORDERED:
                order[at(taken)], ties[at(taken)] = v, nodes[at(v), _TIE]
                nodes[at(v), _PLACE], taken = _ORDERED, taken + 1
        v = order[at(done)]
        cut += degree[at(v)] - 2 * nodes[at(v), _TIE]
        if cut < best:
            best, side = cut, done + 1
            if cut == 0:
                break
        prefetch(starts, order[at(min(done + LOOKAHEAD, taken - 1))])
        prefetch(arcs, starts[at(order[at(min(done + LOOKAHEAD // 2, taken - 1))])])
        for first in range(starts[at(v)], starts[at(v + 1)], MASK_BITS):
            raised = _raise_ties(first, min(first + MASK_BITS, starts[at(v + 1)]), arcs, nodes)
            while raised:
                x, raised = head_of(arcs[at(first + lowest_bit(raised)), LINK]), raised & raised - 1
                tie, place = nodes[at(x), _TIE], nodes[at(x), _PLACE]
                if tie >= best:
                    order[at(taken)], ties[at(taken)] = x, tie
                    nodes[at(x), _PLACE], taken = _ORDERED, taken + 1
                else:
                    if place == NONE:
                        place, size = size, size + 1
                    _lift(x, tie, place, nodes, heap)
    return best, side


@inline
def _raise_ties(first: int, stop: int, arcs: Table, nodes: Table) -> int:
    """Add some arcs to their heads' ties, and flag those whose heads are still to be ordered."""
    raised = 0
    for arc in range(first, stop):
        x = head_of(arcs[at(arc), LINK])
        nodes[at(x), _TIE] += weight_of(arcs, arc)
        raised |= (nodes[at(x), _PLACE] != _ORDERED) << arc - first
    return raised


@inline
def _lift(v: int, key: int, place: int, nodes: Table, heap: Table) -> None:
    """Put a vertex at `place`, or as far above it as its key takes it."""
    while place and heap[at((place - 1) // _FAN), KEY] < key:
        above = (place - 1) // _FAN
        _put(heap[at(above), VALUE], heap[at(above), KEY], place, nodes, heap)
        place = above
    _put(v, key, place, nodes, heap)


@inline
def _pop(size: int, nodes: Table, heap: Table) -> int:
    """Drop the top row, and return the new size."""
    size, place = size - 1, 0
    key = heap[at(size), KEY]
    while _FAN * place + 1 < size:
        first, below, most = _FAN * place + 1, NONE, key
        for step in range(_FAN):
            row = min(first + step, size)
            prefetch(heap, _FAN * row + 1)
            is_more = heap[at(row), KEY] > most
            below, most = pick(is_more, row, below), pick(is_more, heap[at(row), KEY], most)
        if below == NONE:
            break
        _put(heap[at(below), VALUE], most, place, nodes, heap)
        place = below
    _put(heap[at(size), VALUE], key, place, nodes, heap)
    return size


@inline
def _put(v: int, key: int, place: int, nodes: Table, heap: Table) -> None:
    """A vertex that skipped ahead keeps its row until that comes up."""
    heap[at(place), KEY], heap[at(place), VALUE] = key, v
    if nodes[at(v), _PLACE] != _ORDERED:
        nodes[at(v), _PLACE] = place


@kernel
def _number_runs(order: Column, ties: Column, best: int, label: Column) -> int:
    count = 0
    for i in range(len(order)):
        count += i == 0 or ties[at(i)] < best
        label[at(order[at(i)])] = count - 1
    return count
