"""The critical edges, which lie in some minimum cut: those between two nodes of the cactus."""

from comincut.graphs.endpoints import at_endpoints
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT
from comincut.primitives.scan import select
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


def critical_edges(edges: Table, node: Column, work: Workspace) -> Table:
    """The rows of those edges, in order. Costs O(sort(m)) misses."""
    nodes = at_endpoints(edges, node, work)
    return select(_between_nodes, len(edges), EDGE_WIDTH, work, edges, nodes)


@kernel
def _between_nodes(start: int, stop: int, out: Table, edges: Table, nodes: Column) -> int:
    count = 0
    for i in range(start, stop):
        out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], edges[at(i), WEIGHT]
        count += first_of(nodes[at(i)]) != second_of(nodes[at(i)])
    return count
