"""The flow network of a sweep: a graph whose edges, one by one, become edges to a sink.

Flow is never taken back. Once its source has joined the sink it is a circulation, and the room on
the arcs that leave any set of vertices still adds up to that set's cut.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.adjacency import LINK, ROOM, head_of, twin_of
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import NONE, Column, Table, first_of, pair, second_of

Numbers: TypeAlias = NDArray[np.int32]  # of vertices, arcs or nodes

SPAN = 0  # the pair of a vertex's first arc and the one after its last; 0 once it is in the sink
OUTLET = 1  # the room left on its way to the sink
MARK = 2  # what a search knows of it, if this is no earlier than that search's start
WAY = 3  # a search's place among its arcs
ANCHOR = 4  # the weight of its edges to the sink
DEGREE = 5
NODE = 6  # the node of the tree of cuts that holds it
ESCAPES = 7  # the last source after whose flow it was seen to reach the sink
VERTEX_WIDTH = 8


@inline
def reset(starts: Column, arcs: Table, vertices: Table) -> tuple[int, int]:
    """Start with no sink. Returns the least degree, and the vertex that has the most arcs."""
    least, hub = NONE, 0
    for v in range(len(vertices)):
        start, stop, degree = starts[at(v)], starts[at(v + 1)], 0
        for arc in range(start, stop):
            degree += arcs[at(arc), ROOM]
        for field in range(VERTEX_WIDTH):
            vertices[at(v), at(field)] = 0
        vertices[at(v), SPAN], vertices[at(v), DEGREE] = pair(start, stop), degree
        vertices[at(v), ESCAPES] = NONE
        least = min(least, degree) if v else degree
        if stop - start > starts[at(hub + 1)] - starts[at(hub)]:
            hub = v
    return least, hub


@inline
def arcs_of(vertices: Table, v: int) -> range:
    return range(first_of(vertices[at(v), SPAN]), second_of(vertices[at(v), SPAN]))


@inline
def detach(
    arcs: Table, vertices: Table, v: int, wholly: bool, frontier: Numbers, count: int
) -> int:
    """Turn a vertex's edges into edges to the sink: all, or those that lead to other nodes.

    `frontier` lists the `count` vertices that have such an edge. Returns their new number.
    """
    for arc in arcs_of(vertices, v):
        u, twin = head_of(arcs[at(arc), LINK]), twin_of(arcs[at(arc), LINK])
        if wholly or vertices[at(u), NODE] != vertices[at(v), NODE]:
            out, back = arcs[at(arc), ROOM], arcs[at(twin), ROOM]
            weight = (out + back) >> 1
            if weight:
                arcs[at(arc), ROOM] = arcs[at(twin), ROOM] = 0
                count = _anchor(vertices, v, weight, out, frontier, count)
                count = _anchor(vertices, u, weight, back, frontier, count)
    if wholly:
        vertices[at(v), SPAN] = 0
    return count


@inline
def _anchor(vertices: Table, v: int, weight: int, room: int, frontier: Numbers, count: int) -> int:
    frontier[at(count)] = v
    count += vertices[at(v), ANCHOR] == 0
    vertices[at(v), ANCHOR] += weight
    vertices[at(v), OUTLET] += room
    return count
