"""A control: the algorithm of Stoer and Wagner, with adjacency arrays and a binary heap.

It takes O(n m log n) steps and follows edges wherever they lead, so it should fail any test that
the cache-oblivious algorithm passes for a good reason.
"""

from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.runtime.kernels import inline, kernel
from comincut.runtime.records import KEY, NONE, VALUE, Table, first_of, second_of
from comincut.storage.workspace import Workspace

# Merged vertices form a chain from their LEADER. PLACE is a leader's place in the heap.
_FIRST_ARC, _LEADER, _NEXT_MEMBER, _PLACE = range(4)
_VERTEX_WIDTH = 4
_HEAD = 0  # of an arc, whose other word is its WEIGHT


def stoer_wagner(graph: Graph, work: Workspace) -> int:
    """The value of a minimum cut."""
    vertices, arcs = work.table(graph.n + 1, _VERTEX_WIDTH), work.table(2 * graph.m, 2)
    _list_arcs(graph.edges, vertices, arcs)
    # Each phase has a heap of its own, with a row for each leader that is left.
    return min(_phase(vertices, arcs, work.table(left, 2)) for left in range(graph.n, 1, -1))


@kernel
def _list_arcs(edges: Table, vertices: Table, arcs: Table) -> None:
    for v in range(len(vertices)):
        vertices[v, _FIRST_ARC], vertices[v, _LEADER], vertices[v, _NEXT_MEMBER] = 0, v, NONE
    for i in range(len(edges)):
        ends = edges[i, ENDS]
        vertices[first_of(ends), _FIRST_ARC] += 1
        vertices[second_of(ends), _FIRST_ARC] += 1
    for v in range(1, len(vertices)):
        vertices[v, _FIRST_ARC] += vertices[v - 1, _FIRST_ARC]
    for i in range(len(edges)):
        ends, weight = edges[i, ENDS], edges[i, WEIGHT]
        for tail, head in ((first_of(ends), second_of(ends)), (second_of(ends), first_of(ends))):
            arc = vertices[tail, _FIRST_ARC] = vertices[tail, _FIRST_ARC] - 1
            arcs[arc, _HEAD], arcs[arc, WEIGHT] = head, weight


@kernel
def _phase(vertices: Table, arcs: Table, heap: Table) -> int:
    """Order the leaders by maximum adjacency, merge the last two, and return the last one's cut."""
    size = 0
    for v in range(len(vertices) - 1):
        if vertices[v, _LEADER] == v:
            _put(heap, vertices, size, 0, v)
            size += 1
    previous = last = cut = NONE
    while size:
        previous, last, cut = last, heap[0, VALUE], heap[0, KEY]
        size -= 1
        _sink(heap, vertices, size, heap[size, KEY], heap[size, VALUE])
        vertices[last, _PLACE] = NONE
        member = last
        while member != NONE:
            for arc in range(vertices[member, _FIRST_ARC], vertices[member + 1, _FIRST_ARC]):
                leader = vertices[arcs[arc, _HEAD], _LEADER]
                place = vertices[leader, _PLACE]
                if place != NONE:
                    _lift(heap, vertices, place, heap[place, KEY] + arcs[arc, WEIGHT], leader)
            member = vertices[member, _NEXT_MEMBER]
    _merge(vertices, previous, last)
    return cut


@inline
def _merge(vertices: Table, leader: int, joiner: int) -> None:
    member = tail = joiner
    while member != NONE:
        vertices[member, _LEADER] = leader
        tail, member = member, vertices[member, _NEXT_MEMBER]
    vertices[tail, _NEXT_MEMBER] = vertices[leader, _NEXT_MEMBER]
    vertices[leader, _NEXT_MEMBER] = joiner


@inline
def _put(heap: Table, vertices: Table, place: int, key: int, vertex: int) -> None:
    heap[place, KEY], heap[place, VALUE], vertices[vertex, _PLACE] = key, vertex, place


@inline
def _lift(heap: Table, vertices: Table, place: int, key: int, vertex: int) -> None:
    while place:
        parent = (place - 1) // 2
        above = heap[parent, KEY]
        if above >= key:
            break
        _put(heap, vertices, place, above, heap[parent, VALUE])
        place = parent
    _put(heap, vertices, place, key, vertex)


@inline
def _sink(heap: Table, vertices: Table, size: int, key: int, vertex: int) -> None:
    """Fill the top of a heap of `size` rows."""
    place, child = 0, 1
    while child < size:
        child += child + 1 < size and heap[child + 1, KEY] > heap[child, KEY]
        below = heap[child, KEY]
        if below <= key:
            break
        _put(heap, vertices, place, below, heap[child, VALUE])
        place, child = child, 2 * child + 1
    _put(heap, vertices, place, key, vertex)
