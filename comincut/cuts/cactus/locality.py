"""Keeping the sweep of a large graph from waiting for memory.

The vertices are renumbered breadth first, and what the next ones need is loaded early.
"""

from comincut.cuts.cactus.network import Network, is_mostly_anchored, reset
from comincut.cuts.reductions.augmenting import INLET, MARK, MERGED
from comincut.graphs.adjacency import LINK, ROOM, carries, head_of, prefetch_arcs, twin_of
from comincut.graphs.breadth_first import number_breadth_first
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table

LARGE = 1 << 15  # vertices, from which on all this pays


@kernel
def renumber(net: Network, edges: Table, number: Column, renumbered: Table) -> None:
    """Give each vertex its new `number`, and list the edges under those. Overwrites `net`."""
    given = reset(net, edges, len(number))[1], len(number), net.starts, net.arcs
    number_breadth_first(*given, net.frontier, net.members, net.parent, number, renumbered)


@inline
def prepare_frontier(net: Network, taken: int, listed: int) -> None:
    """Start to load what the next vertices will need, each a step further than the one after."""
    if taken + LOOKAHEAD >= listed:
        return
    v = net.frontier[at(taken + LOOKAHEAD)]
    prefetch(net.starts, v)
    prefetch(net.marks, v)
    prefetch(net.vertices, v)
    prefetch_arcs(net.starts, net.arcs, net.frontier[at(taken + LOOKAHEAD // 2)])
    v = net.frontier[at(taken + LOOKAHEAD // 4)]
    sends = not is_mostly_anchored(net, v)
    for arc in _first_arcs(net, v):
        link = net.arcs[at(arc), LINK]
        prefetch(net.marks, head_of(link))
        prefetch(net.vertices, head_of(link))
        if sends:
            prefetch(net.starts, head_of(link))
        if sends or carries(link):
            prefetch(net.arcs, twin_of(link))
    for ahead in (0, 2):
        v = net.frontier[at(taken + ahead)]
        if not is_mostly_anchored(net, v):
            _prepare_searches(net, v, ahead == 0)


@inline
def _prepare_searches(net: Network, v: int, is_next: bool) -> None:
    """One starts at each neighbour that has no inlet to spare."""
    for arc in _first_arcs(net, v):
        u = head_of(net.arcs[at(arc), LINK])
        if net.marks[at(u), MARK] == MERGED or net.marks[at(u), INLET] > net.arcs[at(arc), ROOM]:
            continue
        if is_next:
            for further in _first_arcs(net, u):
                prefetch(net.marks, head_of(net.arcs[at(further), LINK]))
                prefetch(net.starts, head_of(net.arcs[at(further), LINK]))
        else:
            prefetch_arcs(net.starts, net.arcs, u)


@inline
def _first_arcs(net: Network, v: int) -> range:
    first = net.starts[at(v)]
    return range(first, min(first + LOOKAHEAD // 2, net.starts[at(v + 1)]))
