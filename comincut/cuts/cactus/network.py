"""The flow network of a sweep: a graph whose edges, one by one, become edges to a sink.

Flow is never taken back. Once its source has joined the sink it is a circulation, and the room on
the arcs that leave any set of vertices still adds up to that set's cut.

A `clock` counts the steps taken. Searches mark vertices with it, so no mark has to be cleared.
"""

from typing import NamedTuple

from comincut.cuts.reductions.augmenting import INLET, MARK, MERGED, NODE_WIDTH, TREE_WIDTH, route
from comincut.cuts.reductions.flooding import flood
from comincut.graphs.adjacency import LINK, ROOM, head_of, list_arcs, room_back, twin_of
from comincut.runtime.carving import Numbers, column_from, numbers_from, table_from
from comincut.runtime.kernels import at, formula, inline
from comincut.runtime.records import LARGEST, Column, Table
from comincut.storage.workspace import Workspace

ANCHOR = 0  # the weight of a vertex's edges to the sink
DEGREE = 1
NODE = 2  # the node of the tree of cuts that holds it
_VERTEX_WIDTH = 3


class Network(NamedTuple):
    """The arrays for any graph up to a certain size.

    `starts` and `arcs` are an adjacency. A vertex has a row of `marks`, which is all that searches
    read, and one of `vertices`. The `frontier` lists each vertex as it gets an ANCHOR.
    """

    starts: Column
    arcs: Table
    marks: Table
    vertices: Table
    queue: Table
    frontier: Numbers
    members: Numbers
    parent: Numbers


def network_for(n: int, m: int, work: Workspace) -> Network:
    """Takes `network_words` of the heap."""
    return network_in(work.heap_array((network_words(n, m),)), n, m)


@formula
def network_in(space: Column, n: int, m: int) -> Network:
    arcs, space = table_from(space, 2 * m, 2)
    marks, space = table_from(space, n, NODE_WIDTH)
    vertices, space = table_from(space, n, _VERTEX_WIDTH)
    queue, space = table_from(space, n, TREE_WIDTH)
    starts, space = column_from(space, n + 2)
    frontier, space = numbers_from(space, 2 * n)
    parent, space = numbers_from(space, 2 * n)
    members, _ = numbers_from(space, n)
    return Network(starts, arcs, marks, vertices, queue, frontier, members, parent)


@formula
def network_words(n: int, m: int) -> int:
    return 4 * m + (NODE_WIDTH + _VERTEX_WIDTH + TREE_WIDTH + 4) * n + 2


@inline
def reset(net: Network, edges: Table, n: int) -> tuple[int, int]:
    """Start with no sink. Returns the least degree, and the vertex that has the most arcs."""
    list_arcs(edges, net.starts[: n + 2], net.arcs)
    least, hub = LARGEST, 0
    for v in range(n):
        degree = 0
        for arc in arcs_of(net, v):
            degree += net.arcs[at(arc), ROOM]
        net.marks[at(v), INLET] = net.marks[at(v), MARK] = 0
        net.vertices[at(v), ANCHOR] = net.vertices[at(v), NODE] = 0
        net.vertices[at(v), DEGREE], least = degree, min(least, degree)
        if arc_count(net, v) > arc_count(net, hub):
            hub = v
    return least, hub


@inline
def arcs_of(net: Network, v: int) -> range:
    return range(net.starts[at(v)], net.starts[at(v + 1)])


@inline
def arc_count(net: Network, v: int) -> int:
    return net.starts[at(v + 1)] - net.starts[at(v)]


@inline
def is_mostly_anchored(net: Network, v: int) -> bool:
    """Whether any set that holds v and more would have a lighter cut without it."""
    return 2 * net.vertices[at(v), ANCHOR] > net.vertices[at(v), DEGREE]


@inline
def send_to_sink(net: Network, v: int, wanted: int, clock: int) -> tuple[int, int, int]:
    """Send as much as fits, up to `wanted`. Returns that amount, a count, and the clock.

    If less fits, that many rows of the `queue` are all that v still reaches.
    """
    direct = min(wanted, net.marks[at(v), INLET])
    net.marks[at(v), INLET] -= direct
    left, reached, start = wanted - direct, 0, clock
    arrays = net.starts, net.arcs, net.marks, net.queue
    while left and not reached:
        left, reached, clock = route(v, left, clock, LARGEST, *arrays, None)
        if left and not reached:
            left, clock = flood(v, left, clock - start, clock, LARGEST, *arrays)
    return wanted - left, reached, clock


@inline
def merge(net: Network, v: int, listed: int) -> int:
    """Put a vertex into the sink. Takes and returns the length of the frontier."""
    net.marks[at(v), INLET], net.marks[at(v), MARK] = 0, MERGED
    for arc in arcs_of(net, v):
        u = head_of(net.arcs[at(arc), LINK])
        if net.marks[at(u), MARK] != MERGED:
            listed = _anchor(net, u, room_back(net.arcs, arc), net.arcs[at(arc), ROOM], listed)
    return listed


@inline
def detach(net: Network, v: int, listed: int) -> int:
    """Turn a vertex's edges to other nodes into edges to the sink, at both of their ends."""
    for arc in arcs_of(net, v):
        u, twin = head_of(net.arcs[at(arc), LINK]), twin_of(net.arcs[at(arc), LINK])
        apart = net.vertices[at(u), NODE] != net.vertices[at(v), NODE]
        if apart and net.marks[at(u), MARK] != MERGED:
            out, back = net.arcs[at(arc), ROOM], net.arcs[at(twin), ROOM]
            net.arcs[at(arc), ROOM] = net.arcs[at(twin), ROOM] = 0
            listed = _anchor(net, u, back, out, _anchor(net, v, out, back, listed))
    return listed


@inline
def _anchor(net: Network, v: int, out: int, back: int, listed: int) -> int:
    net.frontier[at(listed)] = v
    listed += (net.vertices[at(v), ANCHOR] == 0) & (out + back > 0)
    net.vertices[at(v), ANCHOR] += (out + back) >> 1
    net.marks[at(v), INLET] += out
    return listed
