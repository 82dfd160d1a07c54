"""The edges that cross a partition into two sides, and their weight."""

from comincut.graphs.endpoints import at_endpoints, rename
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph, total_weight
from comincut.kernels import at, kernel
from comincut.primitives.scan import select
from comincut.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


def cut_value(graph: Graph, side: Column, work: Workspace) -> int:
    """The weight of the edges whose ends are on different sides. Costs O(sort(m)) misses."""
    return total_weight(rename(graph.edges, side, work))


def cut_edges(graph: Graph, side: Column, work: Workspace) -> Table:
    """The rows of those edges, in order. Costs O(sort(m)) misses."""
    if work.semi_external:
        return select(_crossing_directly, graph.m, EDGE_WIDTH, work, graph.edges, side)
    sides = at_endpoints(graph.edges, side, work)
    return select(_crossing, graph.m, EDGE_WIDTH, work, graph.edges, sides)


@kernel
def _crossing(start: int, stop: int, out: Table, edges: Table, sides: Column) -> int:
    count = 0
    for i in range(start, stop):
        if first_of(sides[at(i)]) != second_of(sides[at(i)]):
            out[count, ENDS], out[count, WEIGHT] = edges[i, ENDS], edges[i, WEIGHT]
            count += 1
    return count


@kernel
def _crossing_directly(start: int, stop: int, out: Table, edges: Table, side: Column) -> int:
    count = 0
    for i in range(start, stop):
        both = edges[at(i), ENDS]
        out[at(count), ENDS], out[at(count), WEIGHT] = both, edges[at(i), WEIGHT]
        count += side[at(first_of(both))] != side[at(second_of(both))]
    return count
