"""A tree of minimum cuts that do not cross, to which no other can be added.

Vertices join a sink one at a time, so each cut has a first vertex on its far side, and is a minimum
cut between that vertex and the sink. A longest chain of those is kept. A later cut that crosses
none of them lies within one piece of the chain, or outside it. So each piece becomes a node of the
tree, and from then on takes everything else for the sink.

Any order is right. Next to the sink, flows are often a few steps long, but they may cross the whole
graph every time. At the end of a random edge, the k-th search meets the sink after about m / k
steps. So whatever the first kind spends beyond an allowance is spent on the second kind too.
"""

from comincut.cuts.cactus.chains import find_chain
from comincut.cuts.cactus.network import (
    ANCHOR,
    DEGREE,
    MARK,
    NODE,
    SPAN,
    Numbers,
    arcs_of,
    detach,
    reset,
)
from comincut.cuts.cactus.routing import route
from comincut.graphs.adjacency import LINK, head_of, list_arcs
from comincut.primitives.hashing import random_bits
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table

_ALLOWANCE = 16  # steps for each arc


@kernel
def sweep(
    edges: Table,
    bound: int,
    starts: Column,
    arcs: Table,
    vertices: Table,
    queue: Table,
    lists: Numbers,
    parent: Numbers,
) -> tuple[int, int]:
    """The minimum cut, if it is at most `bound`, and the number of nodes in its tree.

    Fills in each vertex's NODE, and each node's `parent`, which has a lower number. The cuts are
    the subtrees. With 0 nodes, the graph is disconnected or the sweep must be made again with the
    value as its bound, since heavier cuts were kept before that value was known.
    """
    list_arcs(edges, starts, arcs)
    least, hub = reset(starts, arcs, vertices)
    value = first_value = min(bound, least)
    frontier, members = lists[0], lists[1]
    listed = detach(arcs, vertices, hub, True, frontier, 0)
    left, taken, nodes, credit, clock, parent[0] = len(vertices) - 1, 0, 1, 0, 0, NONE
    while left and value:
        nearby, before = credit >= 0, clock
        if not nearby:
            v, clock = head_of(arcs[at(random_bits(0, clock) % len(arcs)), LINK]), clock + 1
        elif taken < listed:
            v, taken = frontier[at(taken)], taken + 1
            credit += _ALLOWANCE * len(arcs_of(vertices, v))
        else:
            return 0, 0
        if vertices[at(v), SPAN]:
            home, count, stop = vertices[at(v), NODE], 0, nodes
            if 2 * vertices[at(v), ANCHOR] <= vertices[at(v), DEGREE]:
                value, clock = route(arcs, vertices, v, value, queue, members, clock)
                count, stop, clock = find_chain(
                    arcs, vertices, v, value, nodes, queue, members, clock
                )
            elif vertices[at(v), DEGREE] == value:  # any wider cut would be lighter without v
                members[0], vertices[at(v), NODE], count, stop = v, nodes, 1, nodes + 1
            if nodes == 1:
                first_value = value
            listed = detach(arcs, vertices, v, True, frontier, listed)
            for i in range(count):
                listed = detach(arcs, vertices, members[at(i)], False, frontier, listed)
            _hang(vertices, members[:count], home, nodes, stop, parent)
            left, nodes = left - 1, stop
        credit += before - clock if nearby else clock - before
    return value, nodes if value and value == first_value else 0


@inline
def _hang(
    vertices: Table, members: Numbers, home: int, start: int, stop: int, parent: Numbers
) -> None:
    """Number a chain's pieces from the outside in, each below the one before."""
    for node in range(start, stop):
        parent[at(node)] = node - 1 if node > start else home
    for i in range(len(members)):
        v = members[at(i)]
        vertices[at(v), MARK], vertices[at(v), NODE] = 0, start + stop - 1 - vertices[at(v), NODE]
