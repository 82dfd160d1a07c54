"""A graph in memory as each vertex's list of arcs, two for each edge."""

from dataclasses import dataclass

from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.runtime.instructions import CACHED_ROWS, LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, formula, inline, kernel
from comincut.runtime.records import Column, Table, first_of, pair, second_of
from comincut.runtime.threads import LIGHT, split
from comincut.storage.workspace import Workspace

LINK, ROOM = 0, 1
MAX_ARCS = 2**31  # an arc's LINK holds its twin, its head and one flag
_CARRIES = 1 << 31


@dataclass(frozen=True)
class Adjacency:
    """The arcs that leave v are the rows from ``starts[v]`` up to ``starts[v + 1]``.

    An arc's ROOM is its edge's weight, less any flow that has been sent along it. Its twin leads
    the other way.
    """

    starts: Column
    arcs: Table

    @staticmethod
    def of(graph: Graph, work: Workspace) -> "Adjacency":
        """Takes 32 bytes of the heap for each edge, and 8 for each vertex and thread."""
        arcs, hands = work.heap_array((2 * graph.m, 2)), min(work.team.hands_for(graph.m, LIGHT), 4)
        places = work.heap_array((hands, graph.n + 2))
        if hands == 1:
            list_arcs(graph.edges, places[0], arcs)
        else:
            shares = zip(split(graph.m, hands), places, strict=True)
            calls = [(graph.edges[start:stop], own) for (start, stop), own in shares]
            work.team.run(_count_arcs, calls)
            _share_out(places)
            work.team.run(_place_arcs, [(*call, arcs) for call in calls])
        return Adjacency(places[-1, :-1], arcs)


@formula
def head_of(link: int) -> int:
    return link & _CARRIES - 1


@formula
def twin_of(link: int) -> int:
    return link >> 32


@formula
def carries(link: int) -> bool:
    """Whether flow has been sent either way. If not, an arc and its twin have the same room."""
    return link & _CARRIES != 0


@inline
def prefetch_arcs(starts: Column, arcs: Table, v: int) -> None:
    """Start to load a vertex's arcs: all of them, if they are few."""
    first, last = starts[at(v)], starts[at(v + 1)] - 1
    prefetch(arcs, first)
    prefetch(arcs, first + last >> 1)
    prefetch(arcs, last)


@inline
def room_back(arcs: Table, arc: int) -> int:
    """The room on an arc's twin."""
    link = arcs[at(arc), LINK]
    return arcs[at(twin_of(link) if carries(link) else arc), ROOM]


@inline
def weight_of(arcs: Table, arc: int) -> int:
    """The weight of an arc's edge, whatever flow it carries."""
    link, room = arcs[at(arc), LINK], arcs[at(arc), ROOM]
    return (room + arcs[at(twin_of(link)), ROOM]) >> 1 if carries(link) else room


@inline
def send(arcs: Table, arc: int, amount: int) -> None:
    """Send flow along an arc, which makes as much room on its twin."""
    twin = twin_of(arcs[at(arc), LINK])
    arcs[at(arc), ROOM] -= amount
    arcs[at(twin), ROOM] += amount
    arcs[at(arc), LINK] |= _CARRIES
    arcs[at(twin), LINK] |= _CARRIES


@kernel
def list_arcs(edges: Table, starts: Column, arcs: Table) -> None:
    """Fill an adjacency from rows of edges in any order. `starts` has n + 2 items."""
    _count_arcs(edges, starts)
    for v in range(1, len(starts)):
        starts[at(v)] += starts[at(v - 1)]
    _place_arcs(edges, starts, arcs)


@kernel
def _count_arcs(edges: Table, starts: Column) -> None:
    """Count v's arcs in ``starts[v + 2]``."""
    for v in range(len(starts)):
        starts[at(v)] = 0
    last = len(edges) - 1
    for i in range(len(edges)):
        if len(starts) > CACHED_ROWS:
            prefetch(starts, second_of(edges[at(min(i + 2 * LOOKAHEAD, last)), ENDS]))
        starts[at(first_of(edges[at(i), ENDS]) + 2)] += 1
        starts[at(second_of(edges[at(i), ENDS]) + 2)] += 1


@kernel
def _share_out(places: Table) -> None:
    """From each thread's counts to where it starts, so that the lists are those of one thread."""
    start = 0
    for v in range(places.shape[1] - 2):
        for hand in range(len(places)):
            places[at(hand), at(v + 1)], start = start, start + places[at(hand), at(v + 2)]


@kernel
def _place_arcs(edges: Table, starts: Column, arcs: Table) -> None:
    """Put v's arcs from ``starts[v + 1]`` on, which leaves there the end of its list."""
    last = len(edges) - 1
    for i in range(len(edges)):
        if len(starts) > CACHED_ROWS:
            prefetch(starts, second_of(edges[at(min(i + 2 * LOOKAHEAD, last)), ENDS]) + 1)
        prefetch(arcs, starts[at(second_of(edges[at(min(i + LOOKAHEAD, last)), ENDS]) + 1)])
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        out, back, weight = starts[at(u + 1)], starts[at(v + 1)], edges[at(i), WEIGHT]
        arcs[at(out), LINK], arcs[at(out), ROOM] = pair(back, v), weight
        arcs[at(back), LINK], arcs[at(back), ROOM] = pair(out, u), weight
        starts[at(u + 1)], starts[at(v + 1)] = out + 1, back + 1
