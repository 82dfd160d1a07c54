"""Induced subgraphs. Edge weights are copied and never read, so they may be any 64 bits."""

from comincut.graphs.endpoints import at_endpoints
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.spanning_forest import components
from comincut.primitives.scan import select
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace


def edges_within(edges: Table, inside: Column, work: Workspace) -> Table:
    """The edges whose ends both have a 1 in `inside`. Costs O(sort(m)) misses."""
    marks = at_endpoints(edges, inside, work)
    return select(_keep_marked, len(edges), EDGE_WIDTH, work, edges, marks, False)


def renumbered_within(edges: Table, inside: Column, work: Workspace) -> tuple[Table, Column]:
    """As `edges_within`, with the vertices inside numbered in order; and their old numbers."""
    rank, vertices = work.column(len(inside)), work.column(len(inside))
    vertices = work.shrink(vertices, _rank_from_one(inside, rank, vertices))
    marks = at_endpoints(edges, rank, work)
    return select(_keep_marked, len(edges), EDGE_WIDTH, work, edges, marks, True), vertices


def largest_component(graph: Graph, work: Workspace) -> Column:
    """A 1 for each vertex of the component with most vertices; of equals, the first vertex's."""
    label = components(graph, work).label
    members, inside = work.column(graph.n), work.column(graph.n)
    _pair_with_position(label, members)
    _mark_longest_run(sort(members, work), label, inside)
    return inside


@kernel
def _keep_marked(
    start: int, stop: int, out: Table, edges: Table, marks: Column, renumber: bool
) -> int:
    kept = 0
    for i in range(start, stop):
        u, v = first_of(marks[at(i)]), second_of(marks[at(i)])
        if u and v:
            out[at(kept), ENDS] = pair(u - 1, v - 1) if renumber else edges[at(i), ENDS]
            out[at(kept), WEIGHT] = edges[at(i), WEIGHT]
            kept += 1
    return kept


@kernel
def _rank_from_one(inside: Column, rank: Column, vertices: Column) -> int:
    count = 0
    for v in range(len(inside)):
        vertices[count] = v
        count += inside[v]
        rank[v] = count * inside[v]
    return count


@kernel
def _pair_with_position(label: Column, members: Column) -> None:
    for v in range(len(label)):
        members[v] = pair(label[v], v)


@kernel
def _mark_longest_run(members: Column, label: Column, inside: Column) -> None:
    best, longest, start = 0, 0, 0
    for i in range(1, len(members) + 1):
        if i == len(members) or first_of(members[i]) != first_of(members[start]):
            earlier = second_of(members[start]) < second_of(best)
            if i - start > longest or (i - start == longest and earlier):
                best, longest = members[start], i - start
            start = i
    for v in range(len(label)):
        inside[v] = label[v] == first_of(best)
