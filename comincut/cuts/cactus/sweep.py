"""A tree of minimum cuts that do not cross, to which no other can be added.

Vertices join a sink one at a time, so each cut has a first vertex on its far side, and is a minimum
cut between that vertex and the sink. A longest chain of those is kept. A later cut that crosses
none of them lies within one piece of the chain, or outside it. So each piece becomes a node of the
tree, and from then on takes everything else for the sink.

Any order is right. Next to the sink, flows are often a few steps long, but they may cross the whole
graph every time. At the end of a random edge, the k-th search meets the sink after about m / k
steps. So whatever the first kind spends beyond an allowance is spent on the second kind too.
"""

import numpy as np

from comincut.cuts.cactus.chains import find_chain
from comincut.cuts.cactus.descent import send_downhill
from comincut.cuts.cactus.locality import LARGE, prepare_frontier
from comincut.cuts.cactus.network import (
    DEGREE,
    NODE,
    Network,
    arc_count,
    detach,
    is_mostly_anchored,
    merge,
    reset,
    send_to_sink,
)
from comincut.cuts.reductions.augmenting import INLET, MARK, MERGED, is_near
from comincut.graphs.adjacency import LINK, head_of
from comincut.primitives.hashing import random_bits
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Table

_CREDIT = 10  # steps for each edge, before any vertex has earned its allowance
_ALLOWANCE = 16  # steps for each arc
_DRAW_PRICE = 64  # steps
_HUB = 16  # times the mean number of arcs
_TINY = 128  # a sink that has less than one vertex in this many


@kernel
def sweep(net: Network, edges: Table, n: int, bound: int, floor: int) -> tuple[int, int]:
    """The lesser of `bound` and the minimum cut, and the number of nodes in the tree of its cuts.

    Fills in each vertex's NODE, and each node's `parent`, which has a lower number. The cuts are
    the subtrees. It stops at any cut lighter than a positive `floor`, with 0 nodes. It also gives 0
    if heavier cuts were kept before the value was known: sweep again, with that as the bound.
    """
    least, root = reset(net, edges, n)
    value = first_value = min(bound, least)
    listed, net.parent[0] = merge(net, root, _list_hubs(net, n)), NONE
    left, taken, credit = n - 1, 0, _CREDIT * len(edges)
    clock = int(np.int64(0))  # for a literal, each callee would be compiled once more
    nodes = clock + 1
    while left and value >= floor:
        nearby, before = credit >= 0, clock
        if not nearby:
            arc, clock = random_bits(0, clock) % (2 * len(edges)), clock + _DRAW_PRICE
            v = head_of(net.arcs[at(arc), LINK])
        elif taken < listed:
            v, taken = net.frontier[at(taken)], taken + 1
            credit += _ALLOWANCE * arc_count(net, v)
            if n >= LARGE:
                prepare_frontier(net, taken, listed)
        else:
            return 0, 0
        if net.marks[at(v), MARK] != MERGED:
            home, is_far = net.vertices[at(v), NODE], (n - left) * _TINY < n
            value, count, stop, clock = _cuts_around(net, v, value, nodes, left, is_far, clock)
            if nodes == 1:
                first_value = value
            _hang(net, count, home, nodes, stop)
            listed = merge(net, v, listed)
            for i in range(count):  # if all vertices are members, the inner pieces do for the last
                u = net.members[at(i)]
                if u != v and (count < left or net.vertices[at(u), NODE] > nodes):
                    listed = detach(net, u, listed)
            left, nodes = left - 1, stop
        credit += before - clock if nearby else clock - before
    return value, nodes if floor <= value == first_value else 0


@inline
def _list_hubs(net: Network, n: int) -> int:
    """They go first: until they are merged, they flood every search that meets them."""
    listed, most = 0, _HUB * net.starts[n] // n
    for v in range(n):
        if arc_count(net, v) > most:
            net.frontier[at(listed)], listed = v, listed + 1
    return listed


@inline
def _cuts_around(
    net: Network, v: int, value: int, node: int, left: int, is_far: bool, clock: int
) -> tuple[int, int, int, int]:
    """The `value`, lowered if less flows from v, and then the results of `find_chain`."""
    degree, sent = net.vertices[at(v), DEGREE], 0
    if is_mostly_anchored(net, v):
        if degree > value:
            return value, 0, node, clock
        net.members[0], net.vertices[at(v), NODE] = v, node
        return value, 1, node + 1, clock
    beyond = value + 1 - net.marks[at(v), INLET]
    if degree > value and is_near(v, beyond, net.starts, net.arcs, net.marks):
        return value, 0, node, clock
    if is_far:
        sent, clock = send_downhill(net, v, value, clock)
    rest, _, clock = send_to_sink(net, v, value - sent, clock)
    count, node, clock = find_chain(net, v, sent + rest, node, left, is_far, clock)
    return sent + rest, count, node, clock


@inline
def _hang(net: Network, count: int, home: int, start: int, stop: int) -> None:
    """Number a chain's pieces from the outside in, each below the one before."""
    for node in range(start, stop):
        net.parent[at(node)] = node - 1 if node > start else home
    for i in range(count):
        v = at(net.members[at(i)])
        net.marks[v, MARK], net.vertices[v, NODE] = 0, start + stop - 1 - net.vertices[v, NODE]
