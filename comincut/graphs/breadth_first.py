"""Renumbering a graph breadth first, so that neighbours are close in memory.

On a ring or a chain, the search itself would wait for memory at every step. So while its queue is
short, further searches are started elsewhere, and each numbers a range of its own.
"""

import numpy as np

from comincut.graphs.adjacency import LINK, ROOM, Adjacency, head_of, list_arcs, prefetch_arcs
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, ends
from comincut.runtime.carving import Numbers
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_SHORT_QUEUE = 2 * LOOKAHEAD
_SPACING = 64  # steps between the starts of two searches
_WIDEST = 32  # with one in so many vertices in the queue, there are no neighbourhoods to find


def renumbered(lists: Adjacency, work: Workspace) -> tuple[Adjacency, Column] | None:
    """Lists without flow, renumbered in the same space, and the old number of each vertex.

    Gives up early on an expander, and then leaves the lists as they are.
    """
    n = len(lists.starts) - 1
    visits, search_of, order = (work.heap_array((n,), np.int32) for _ in range(3))
    starts, edges = work.heap_array((n + 2,)), work.table(len(lists.arcs) // 2, EDGE_WIDTH)
    given = 0, n // _WIDEST, lists.starts, lists.arcs
    if not number_breadth_first(*given, visits, search_of, order, starts[:n], edges):
        return None
    list_arcs(edges, starts, lists.arcs)
    return Adjacency(starts[:-1], lists.arcs), order.astype(np.int64)


@kernel
def number_breadth_first(
    first: int,
    widest: int,
    starts: Column,
    arcs: Table,
    visits: Numbers,
    search_of: Numbers,
    order: Numbers,
    number: Column,
    edges: Table,
) -> bool:
    """Give each vertex a `number`, list the vertices in that `order`, and the `edges` under those.

    Gives up, and returns False, if more than `widest` vertices are waiting.
    """
    if not _visit(first, widest, starts, arcs, visits, search_of, number, edges):
        return False
    places = _group(search_of[: len(number)], order)
    for i in range(len(edges)):
        both = edges[at(i), ENDS]
        edges[at(i), ENDS] = ends(places[at(first_of(both))], places[at(second_of(both))])
    for i in range(len(number)):
        number[at(visits[at(i)])], order[at(places[at(i)])] = places[at(i)], visits[at(i)]
    return True


@inline
def _visit(
    first: int,
    widest: int,
    starts: Column,
    arcs: Table,
    visits: Numbers,
    search_of: Numbers,
    turn: Column,
    edges: Table,
) -> bool:
    """Note each vertex's `turn` among the `visits`, each turn's search, and the edges by turns."""
    n = len(turn)
    for v in range(n):
        turn[at(v)] = NONE
    visits[0], turn[at(first)], search_of[0] = first, 0, 0
    end, searches, unseen, count = 1, 1, 0, 0
    for i in range(n):
        _read_ahead(i, end - 1, starts, arcs, visits, turn)
        for arc in range(starts[at(visits[at(i)])], starts[at(visits[at(i)] + 1)]):
            x = head_of(arcs[at(arc), LINK])
            j = turn[at(x)]
            if j == NONE:
                visits[at(end)], turn[at(x)], search_of[at(end)] = x, end, search_of[at(i)]
                j, end = end, end + 1
            if count < len(edges):
                edges[at(count), ENDS], edges[at(count), WEIGHT] = pair(i, j), arcs[at(arc), ROOM]
                count += j > i
        waiting = end - i - 1
        if waiting > widest:
            return False
        if end < n and (not waiting or (waiting < _SHORT_QUEUE and (i + 1) % _SPACING == 0)):
            while turn[at(unseen)] != NONE:
                unseen += 1
            visits[at(end)], turn[at(unseen)], search_of[at(end)] = unseen, end, searches
            end, searches = end + 1, searches + 1
    return True


@inline
def _read_ahead(
    i: int, last: int, starts: Column, arcs: Table, visits: Numbers, turn: Column
) -> None:
    prefetch(starts, visits[at(min(i + 3 * LOOKAHEAD // 2, last))])
    prefetch_arcs(starts, arcs, visits[at(min(i + LOOKAHEAD, last))])
    soon = visits[at(min(i + LOOKAHEAD // 2, last))]
    for arc in range(starts[at(soon)], min(starts[at(soon + 1)], starts[at(soon)] + 2 * LOOKAHEAD)):
        prefetch(turn, head_of(arcs[at(arc), LINK]))


@inline
def _group(search_of: Numbers, tally: Numbers) -> Numbers:
    """Replace each turn's search by its place, once the turns are sorted by their searches."""
    for search in range(len(search_of)):
        tally[at(search)] = 0
    for i in range(len(search_of)):
        tally[at(search_of[at(i)])] += 1
    start = 0
    for search in range(len(search_of)):
        tally[at(search)], start = start, start + tally[at(search)]
    for i in range(len(search_of)):
        search = search_of[at(i)]
        search_of[at(i)] = tally[at(search)]
        tally[at(search)] += 1
    return search_of
