"""A quick way to a sink that is still tiny: always take a vertex's first arc that has room.

After a breadth-first renumbering, that arc leads towards the sink if any does. In an expander, a
search would see much of the graph, where such a walk takes O(log n) steps. Elsewhere it may fail.
"""

from comincut.cuts.cactus.network import Network, arcs_of
from comincut.cuts.reductions.augmenting import ARC, INLET, MARK
from comincut.graphs.adjacency import LINK, ROOM, head_of, send
from comincut.runtime.kernels import at, inline

_LONGEST = 256
_MOST_WALKS = 32


@inline
def send_downhill(net: Network, v: int, wanted: int, clock: int) -> tuple[int, int]:
    """Send what a few walks carry, up to `wanted`. Returns it and the clock."""
    sent = 0
    for _ in range(_MOST_WALKS):
        length, end, clock = descend(net, v, clock)
        amount = min(wanted - sent, net.marks[at(end), INLET])
        for step in range(length):
            amount = min(amount, net.arcs[at(net.queue[at(step), ARC]), ROOM])
        if not amount:
            break
        for step in range(length):
            send(net.arcs, net.queue[at(step), ARC], amount)
        net.marks[at(end), INLET] -= amount
        sent += amount
    return sent, clock


@inline
def descend(net: Network, v: int, clock: int) -> tuple[int, int, int]:
    """Walk until an inlet is met. Returns the number of arcs in `queue`, the end, and the clock."""
    stamp, length = clock + 1, 0
    while length < _LONGEST and not net.marks[at(v), INLET]:
        net.marks[at(v), MARK], before = stamp, v
        for arc in arcs_of(net, v):
            u, clock = head_of(net.arcs[at(arc), LINK]), clock + 1
            if net.arcs[at(arc), ROOM] and net.marks[at(u), MARK] < stamp:
                v, net.queue[at(length), ARC], length = u, arc, length + 1
                break
        if v == before:
            break
    return length, v, clock
