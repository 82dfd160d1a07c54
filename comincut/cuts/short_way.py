"""The first round of flows on a small graph, in five kernel calls and with no stage around them.

On a dozen vertices the stages' own bookkeeping costs several times as much as the flows. The cut is
the one that the long way would find, and is checked in the same way.
"""

from comincut.cuts.cut import Cut
from comincut.cuts.reductions.flows import Flows
from comincut.cuts.reductions.high_degrees import degrees_suffice
from comincut.cuts.reductions.in_memory import budget, first_credit, heap_needed
from comincut.graphs.adjacency import ROOM, Adjacency
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

MOST_ITEMS = 1 << 13  # vertices and edges


def short_cut(graph: Graph, work: Workspace) -> tuple[Cut, Table, str] | None:
    """A minimum cut with vertex 0 on side 0, its edges and its method, if the flows finish.

    The caller checks that the edges weigh what the cut does.
    """
    if graph.n + graph.m > MOST_ITEMS or heap_needed(graph) > work.heap_room:
        return None
    lists = Adjacency.of(graph, work)
    value, vertex, heaviest = _extremes(lists.starts, lists.arcs)
    members, method = lists.starts[:0], "degrees"
    if value and graph.n > 3 and not degrees_suffice(graph.n, value, heaviest):
        flows = Flows.start(lists, value, heaviest, work)
        flows.run(first_credit(graph), budget(graph), budget(graph))
        value, members, method = flows.best, flows.lighter, "flows"
        if not flows.are_done:
            return None
    side, edges = work.heap_array((graph.n,)), work.heap_array((graph.m, EDGE_WIDTH))
    count = _split(members, vertex, graph.edges, side, edges)
    return Cut(value, side), edges[:count], method


@kernel
def _extremes(starts: Column, arcs: Table) -> tuple[int, int, int]:
    """The least degree, its vertex, and the greatest weight of an edge."""
    least, vertex, heaviest = LARGEST, 0, 0
    for v in range(len(starts) - 1):
        degree = 0
        for arc in range(starts[at(v)], starts[at(v + 1)]):
            degree, heaviest = degree + arcs[at(arc), ROOM], max(heaviest, arcs[at(arc), ROOM])
        if degree < least:
            least, vertex = degree, v
    return least, vertex, heaviest


@kernel
def _split(members: Column, vertex: int, edges: Table, side: Column, crossing: Table) -> int:
    """Set the `members` apart, or else the one vertex, and list the edges between the sides."""
    for v in range(len(side)):
        side[at(v)] = v == vertex and len(members) == 0
    for i in range(len(members)):
        side[at(members[at(i)])] = 1
    first = side[0]
    for v in range(len(side)):
        side[at(v)] ^= first
    count = 0
    for i in range(len(edges)):
        both = edges[at(i), ENDS]
        crossing[at(count), ENDS], crossing[at(count), WEIGHT] = both, edges[at(i), WEIGHT]
        count += side[at(first_of(both))] != side[at(second_of(both))]
    return count
