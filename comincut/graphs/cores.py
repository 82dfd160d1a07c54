"""The k-core: what is left once vertices with fewer than k neighbours have gone, repeatedly."""

from comincut.graphs.graph import ENDS, Graph
from comincut.graphs.subgraphs import edges_within
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_WORTH_A_WAVE = 4096  # arcs: fewer are not worth the calls from Python that would sort them


def k_core(graph: Graph, k: int, work: Workspace) -> Graph:
    """The edges of the k-core. Vertices outside it keep their numbers and are left isolated.

    Vertices go in waves. A wave and its neighbours are sorted, so it reads and writes in ascending
    order, and costs a sort of its own arcs and at most a scan. Peeling is sequential by nature: a
    path loses two vertices a wave. So a wave of few arcs is followed directly, at O(1) misses each.
    """
    k = max(1, min(k, graph.n))
    arcs, first_arc = _adjacency(graph, work)
    degree, queue = work.column(graph.n), work.column(graph.n + 1)
    head, tail = 0, _enqueue_light(first_arc, k, degree, queue)
    while True:
        head, tail = _follow_thin(arcs, first_arc, k, degree, queue, head, tail)
        if head == tail:
            break
        wave = sort(queue[head:tail], work)
        neighbours = work.column(_count_arcs(wave, first_arc))
        _list_neighbours(wave, arcs, first_arc, neighbours)
        head, tail = tail, _weaken_all(sort(neighbours, work), k, degree, queue, tail)
        del wave, neighbours
    del arcs, first_arc, queue
    work.team.spread(_mark_inside, graph.n, degree, k)
    return Graph(graph.n, edges_within(graph.edges, degree, work))


def _adjacency(graph: Graph, work: Workspace) -> tuple[Column, Column]:
    """Every edge in both directions, sorted, and where each vertex's run of them starts."""
    arcs, first_arc = work.column(2 * graph.m), work.column(graph.n + 1)
    work.team.spread(_both_ways, graph.m, graph.edges, arcs)
    arcs = sort(arcs, work)
    _find_runs(arcs, first_arc)
    return arcs, first_arc


@kernel
def _both_ways(start: int, stop: int, edges: Table, arcs: Column) -> None:
    for i in range(start, stop):
        forward = edges[at(i), ENDS]
        arcs[at(2 * i)] = forward
        arcs[at(2 * i + 1)] = pair(second_of(forward), first_of(forward))


@kernel
def _find_runs(arcs: Column, first_arc: Column) -> None:
    i = 0
    for v in range(len(first_arc)):
        while i < len(arcs) and first_of(arcs[at(i)]) < v:
            i += 1
        first_arc[at(v)] = i


@kernel
def _enqueue_light(first_arc: Column, k: int, degree: Column, queue: Column) -> int:
    tail = 0
    for v in range(len(degree)):
        degree[at(v)], queue[at(tail)] = first_arc[at(v + 1)] - first_arc[at(v)], v
        tail += degree[at(v)] < k
    return tail


@inline
def _weaken(v: int, k: int, degree: Column, queue: Column, tail: int) -> int:
    """Take a neighbour from a vertex, and enqueue it as it falls short. Returns the new tail."""
    degree[at(v)] -= 1
    queue[at(tail)] = v
    return tail + (degree[at(v)] == k - 1)


@kernel
def _follow_thin(
    arcs: Column, first_arc: Column, k: int, degree: Column, queue: Column, head: int, tail: int
) -> tuple[int, int]:
    """Remove queued vertices one by one, for as long as they have few arcs in all."""
    while 0 < tail - head <= _WORTH_A_WAVE // k:
        v = queue[at(head)]
        if first_arc[at(v + 1)] - first_arc[at(v)] > _WORTH_A_WAVE:
            break
        for i in range(first_arc[at(v)], first_arc[at(v + 1)]):
            tail = _weaken(second_of(arcs[at(i)]), k, degree, queue, tail)
        head += 1
    return head, tail


@kernel
def _count_arcs(wave: Column, first_arc: Column) -> int:
    count = 0
    for i in range(len(wave)):
        count += first_arc[at(wave[at(i)] + 1)] - first_arc[at(wave[at(i)])]
    return count


@kernel
def _list_neighbours(wave: Column, arcs: Column, first_arc: Column, neighbours: Column) -> None:
    count = 0
    for i in range(len(wave)):
        for arc in range(first_arc[at(wave[at(i)])], first_arc[at(wave[at(i)] + 1)]):
            neighbours[at(count)] = second_of(arcs[at(arc)])
            count += 1


@kernel
def _weaken_all(vertices: Column, k: int, degree: Column, queue: Column, tail: int) -> int:
    for i in range(len(vertices)):
        tail = _weaken(vertices[at(i)], k, degree, queue, tail)
    return tail


@kernel
def _mark_inside(start: int, stop: int, degree: Column, k: int) -> None:
    for v in range(start, stop):
        degree[at(v)] = degree[at(v)] >= k
