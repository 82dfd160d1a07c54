"""Keeping the sweep of a large graph from waiting for memory.

The vertices are renumbered breadth first, so that what a search reads lies close together. On a
ring or a chain, that itself would wait at every step. So while its queue is short, further searches
are started elsewhere, and each numbers a range of its own.
"""

from comincut.cuts.cactus.network import Network, arcs_of, is_mostly_anchored, reset
from comincut.cuts.reductions.augmenting import INLET, MARK, MERGED
from comincut.graphs.adjacency import LINK, ROOM, carries, head_of, prefetch_arcs, twin_of
from comincut.graphs.graph import ENDS, WEIGHT
from comincut.runtime.carving import Numbers
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table, pair

LARGE = 1 << 15  # vertices, from which on all this pays
_SHORT_QUEUE = 2 * LOOKAHEAD
_SPACING = 64  # steps between the starts of two searches


@kernel
def renumber(net: Network, edges: Table, number: Column, renumbered: Table) -> None:
    """Give each vertex its new `number`, and list the edges under those. Overwrites `net`."""
    n = len(number)
    visits, order, place = net.frontier, net.members, net.parent
    searches = _search(net, reset(net, edges, n)[1], number)
    start = 0
    for search in range(searches):
        place[at(search)], start = start, start + place[at(search)]
    for i in range(n):
        v = visits[at(i)]
        search = number[at(v)]
        number[at(v)], order[at(place[at(search)])] = place[at(search)], v
        place[at(search)] += 1
    count = 0
    for new in range(n):
        _look_ahead(net, order, new, n, number)
        for arc in arcs_of(net, order[at(new)]):
            other = number[at(head_of(net.arcs[at(arc), LINK]))]
            if new < other:
                renumbered[at(count), ENDS] = pair(new, other)
                renumbered[at(count), WEIGHT] = net.arcs[at(arc), ROOM]
                count += 1


@inline
def _search(net: Network, first: int, search_of: Column) -> int:
    """List all vertices in the `frontier`, and return the number of searches that it took.

    `parent` counts the vertices of each.
    """
    n, visits = len(search_of), net.frontier
    for v in range(n):
        search_of[at(v)] = NONE
    visits[0], search_of[at(first)], net.parent[0] = first, 0, 0
    count, searches, unseen = 1, 1, 0
    for row in range(n):
        _look_ahead(net, visits, row, count, search_of)
        search = search_of[at(visits[at(row)])]
        net.parent[at(search)] += 1
        for arc in arcs_of(net, visits[at(row)]):
            u = head_of(net.arcs[at(arc), LINK])
            if search_of[at(u)] == NONE:
                visits[at(count)], search_of[at(u)], count = u, search, count + 1
        waiting = count - row - 1
        if count < n and (not waiting or (waiting < _SHORT_QUEUE and (row + 1) % _SPACING == 0)):
            while search_of[at(unseen)] != NONE:
                unseen += 1
            visits[at(count)], search_of[at(unseen)], net.parent[at(searches)] = unseen, searches, 0
            count, searches = count + 1, searches + 1
    return searches


@inline
def _look_ahead(net: Network, queue: Numbers, row: int, count: int, by_vertex: Column) -> None:
    prefetch(net.starts, queue[at(min(row + LOOKAHEAD, count - 1))])
    prefetch_arcs(net.starts, net.arcs, queue[at(min(row + LOOKAHEAD // 2, count - 1))])
    for arc in _first_arcs(net, queue[at(min(row + 2, count - 1))]):
        prefetch(by_vertex, head_of(net.arcs[at(arc), LINK]))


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
