"""Breadth-first searches along the arcs that a maximum flow has left room on."""

from comincut.cuts.cactus.descent import descend
from comincut.cuts.cactus.network import Network, arcs_of
from comincut.cuts.reductions.augmenting import INLET, MARK, VERTEX, read_ahead
from comincut.graphs.adjacency import LINK, ROOM, head_of, room_back
from comincut.runtime.kernels import at, inline


@inline
def trapped(net: Network, v: int, free: int, is_far: bool, clock: int) -> tuple[int, int]:
    """How many vertices v reaches, and the clock. 0 if it reaches the sink or a `free` mark."""
    if net.marks[at(v), INLET] or net.marks[at(v), MARK] == free:
        return 0, clock
    if is_far:
        _, end, clock = descend(net, v, clock)
        if net.marks[at(end), INLET]:
            return 0, clock
    stamp = clock = net.marks[at(v), MARK] = clock + 1
    net.queue[0, VERTEX], row, count = v, 0, 1
    while row < count:
        read_ahead(row, count, net.starts, net.arcs, net.marks, net.queue)
        for arc in arcs_of(net, net.queue[at(row), VERTEX]):
            u, clock = head_of(net.arcs[at(arc), LINK]), clock + 1
            if net.arcs[at(arc), ROOM] and net.marks[at(u), MARK] < stamp:
                if net.marks[at(u), INLET] or net.marks[at(u), MARK] == free:
                    return 0, clock
                net.marks[at(u), MARK], net.queue[at(count), VERTEX] = stamp, u
                count += 1
        row += 1
    return count, clock


@inline
def returning(net: Network, v: int) -> int:
    """Of the vertices that v was just `trapped` with, put those that reach it in the `queue`."""
    stamp, net.marks[at(v), MARK] = net.marks[at(v), MARK], 0
    net.queue[0, VERTEX], row, count = v, 0, 1
    while row < count:
        read_ahead(row, count, net.starts, net.arcs, net.marks, net.queue)
        for arc in arcs_of(net, net.queue[at(row), VERTEX]):
            u = head_of(net.arcs[at(arc), LINK])
            if net.marks[at(u), MARK] == stamp and room_back(net.arcs, arc):
                net.marks[at(u), MARK], net.queue[at(count), VERTEX] = 0, u
                count += 1
        row += 1
    return count
