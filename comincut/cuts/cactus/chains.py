"""A longest chain of nested minimum cuts between a source and the sink, after a maximum flow.

Those cuts are the sets that no arc with room leaves (Picard and Queyranne). So the strong
components that cannot reach the sink, in the order in which a depth-first search closes them, are
the pieces that the chain adds one at a time.
"""

import numpy as np

from comincut.cuts.cactus.network import ANCHOR, NODE, Network, arcs_of
from comincut.cuts.cactus.reaching import returning, trapped
from comincut.cuts.reductions.augmenting import MARK, STRANDED, VERTEX
from comincut.graphs.adjacency import LINK, ROOM, head_of, room_back
from comincut.runtime.kernels import at, inline

# A row of the queue serves three stacks: the vertices in no closed component yet, the marks at
# which their components may start, and the search's path, with the next arc at each of its steps.
_OPEN, _ROOTS, _PATH, _NEXT = range(4)


@inline
def find_chain(
    net: Network, source: int, value: int, node: int, left: int, is_far: bool, clock: int
) -> tuple[int, int, int]:
    """List the `members` of the widest cut, and give its pieces the NODE numbers from `node` on.

    So many vertices are `left` outside the sink. Returns the number of members, the next free node,
    and the clock. Members stay STRANDED.
    """
    free = clock + 1  # the mark of those that have been seen to reach the sink
    count, node, clock = _add(net, source, free, is_far, int(np.int64(0)), node, free)
    # A further piece is a cut itself, so it takes up at least half of the edges that leave the
    # chain. `lost` is the weight of those that none can take.
    scanned = lost = 0
    while scanned < count < left:
        v, scanned = net.members[at(scanned)], scanned + 1
        lost += net.vertices[at(v), ANCHOR]
        for arc in arcs_of(net, v):
            if 2 * lost > value:
                return count, node, clock
            u = head_of(net.arcs[at(arc), LINK])
            if net.marks[at(u), MARK] < STRANDED and room_back(net.arcs, arc):
                count, node, clock = _add(net, u, free, is_far, count, node, clock)
                if net.marks[at(u), MARK] != STRANDED:
                    net.marks[at(u), MARK] = free
                    lost += room_back(net.arcs, arc) >> 1  # the arc itself is full
    return count, node, clock


@inline
def _add(
    net: Network, v: int, free: int, is_far: bool, count: int, node: int, clock: int
) -> tuple[int, int, int]:
    """Add all that v reaches, unless that includes the sink.

    Most often it is one piece, and a search backwards shows that sooner than one depth first.
    """
    size, clock = trapped(net, v, free, is_far, clock)
    if size and returning(net, v) < size:
        count, node = _add_components(net, v, node, count, clock)
    elif size:
        for row in range(size):
            _add_member(net, net.queue[at(row), VERTEX], node, count + row)
        count, node = count + size, node + 1
    return count, node, clock


@inline
def _add_member(net: Network, v: int, node: int, place: int) -> None:
    net.members[at(place)], net.marks[at(v), MARK], net.vertices[at(v), NODE] = v, STRANDED, node


@inline
def _add_components(net: Network, v: int, node: int, count: int, clock: int) -> tuple[int, int]:
    """Add the strong components that v reaches, by Gabow's path-based search."""
    stacks, marks = net.queue, net.marks
    start, opened, roots, depth = clock + 1, 0, 0, 0
    while True:
        if marks[at(v), MARK] < start:
            marks[at(v), MARK] = stacks[at(roots), _ROOTS] = start + opened
            stacks[at(opened), _OPEN] = stacks[at(depth), _PATH] = v
            stacks[at(depth), _NEXT] = net.starts[at(v)]
            opened, roots, depth = opened + 1, roots + 1, depth + 1
        arc, stop = stacks[at(depth - 1), _NEXT], net.starts[at(v + 1)]
        while arc < stop:
            if net.arcs[at(arc), ROOM]:
                mark = marks[at(head_of(net.arcs[at(arc), LINK])), MARK]
                if mark < start:
                    break
                while stacks[at(roots - 1), _ROOTS] > mark:
                    roots -= 1
            arc += 1
        if arc < stop:
            v, stacks[at(depth - 1), _NEXT] = head_of(net.arcs[at(arc), LINK]), arc + 1
            continue
        if stacks[at(roots - 1), _ROOTS] == marks[at(v), MARK]:
            while marks[at(v), MARK] != STRANDED:
                opened -= 1
                _add_member(net, stacks[at(opened), _OPEN], node, count)
                count += 1
            roots, node = roots - 1, node + 1
        depth -= 1
        if not depth:
            return count, node
        v = stacks[at(depth - 1), _PATH]
