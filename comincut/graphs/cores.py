"""The k-core: what is left once vertices with fewer than k neighbours have gone, repeatedly."""

from comincut.graphs.graph import ENDS, Graph
from comincut.graphs.subgraphs import edges_within
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_WORTH_A_ROUND = 8  # a round of sorting must remove one edge in this many


def k_core(graph: Graph, k: int, work: Workspace) -> Graph:
    """The edges of the k-core. Vertices outside it keep their numbers and are left isolated.

    Peeling is sequential by nature: a path loses two vertices a round. So rounds of sorting go on
    only while they shrink the graph geometrically, and a stack then follows what remains of the
    cascade. Costs O(sort(m)) misses, and O(1) more for each edge that the stack removes.
    """
    k = min(k, graph.n)
    while True:
        arcs, first_arc = _adjacency(graph, work)
        degree, inside = work.column(graph.n), work.column(graph.n)
        last_round = _mark(first_arc, k, degree, inside) * _WORTH_A_ROUND <= graph.m
        if last_round:
            _peel(arcs, first_arc, k, degree, inside, work.column(graph.n))
        del arcs, first_arc, degree
        graph = Graph(graph.n, edges_within(graph.edges, inside, work))
        if last_round:
            return graph


def _adjacency(graph: Graph, work: Workspace) -> tuple[Column, Column]:
    """Every edge in both directions, sorted, and where each vertex's run of them starts."""
    arcs, first_arc = work.column(2 * graph.m), work.column(graph.n + 1)
    _both_ways(graph.edges, arcs)
    arcs = sort(arcs, work)
    _find_runs(arcs, first_arc)
    return arcs, first_arc


@kernel
def _both_ways(edges: Table, arcs: Column) -> None:
    for i in range(len(edges)):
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
def _mark(first_arc: Column, k: int, degree: Column, inside: Column) -> int:
    """Mark the vertices that have k neighbours, and count the arcs of the others."""
    doomed = 0
    for v in range(len(degree)):
        neighbours = first_arc[v + 1] - first_arc[v]
        degree[v], inside[v] = neighbours, neighbours >= k
        doomed += neighbours * (neighbours < k)
    return doomed


@kernel
def _peel(
    arcs: Column, first_arc: Column, k: int, degree: Column, inside: Column, stack: Column
) -> None:
    height = 0
    for v in range(len(inside)):
        if not inside[v]:
            stack[height] = v
            height += 1
    while height:
        height -= 1
        v = stack[height]
        for i in range(first_arc[v], first_arc[v + 1]):
            neighbour = second_of(arcs[i])
            degree[neighbour] -= 1
            if degree[neighbour] == k - 1:
                inside[neighbour] = 0
                stack[height] = neighbour
                height += 1
