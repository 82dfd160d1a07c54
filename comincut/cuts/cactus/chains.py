"""A longest chain of nested minimum cuts between a source and the sink, after a maximum flow.

Those cuts are the sets that no arc with room leaves (Picard and Queyranne). So the strong
components that cannot reach the sink, in the order in which a depth-first search closes them, are
the pieces that the chain adds one at a time.
"""

from comincut.cuts.cactus.network import ANCHOR, ESCAPES, MARK, NODE, SPAN, WAY, Numbers, arcs_of
from comincut.cuts.cactus.routing import explore
from comincut.graphs.adjacency import LINK, ROOM, head_of, twin_of
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import LARGEST, Table, first_of, second_of

# A row of the queue serves three stacks: the vertices in no closed component yet, the marks at
# which their components may start, and the search's path.
_OPEN, _ROOTS, _PATH = 0, 1, 2
_PLACED = LARGEST  # the mark that keeps every search out of the chain so far


@inline
def find_chain(
    arcs: Table,
    vertices: Table,
    source: int,
    value: int,
    node: int,
    queue: Table,
    members: Numbers,
    clock: int,
) -> tuple[int, int, int]:
    """List the `members` of the widest cut, and give its pieces the NODE numbers from `node` on.

    Returns the number of members, the next free node, and the clock.
    """
    escapes, _, clock = explore(arcs, vertices, source, 1, queue, clock)
    if escapes:
        return 0, node, clock
    count, node = _place(arcs, vertices, source, node, queue, members, 0, clock)
    # A further piece is a cut itself, so it takes up at least half of the edges that leave the
    # chain. `lost` is the weight of those that none can take.
    scanned = lost = 0
    while scanned < count:
        v, scanned = members[at(scanned)], scanned + 1
        lost += vertices[at(v), ANCHOR]
        for arc in arcs_of(vertices, v):
            if 2 * lost > value:
                return count, node, clock
            u, twin = head_of(arcs[at(arc), LINK]), twin_of(arcs[at(arc), LINK])
            if vertices[at(u), MARK] == _PLACED or not arcs[at(twin), ROOM]:
                continue
            escapes = vertices[at(u), ESCAPES] == source
            if not escapes:
                escapes, _, clock = explore(arcs, vertices, u, 1, queue, clock)
            if escapes:
                vertices[at(u), ESCAPES] = source
                lost += arcs[at(twin), ROOM] >> 1  # the arc itself is full
            else:
                count, node = _place(arcs, vertices, u, node, queue, members, count, clock)
    return count, node, clock


@inline
def _place(
    arcs: Table,
    vertices: Table,
    v: int,
    node: int,
    stacks: Table,
    members: Numbers,
    count: int,
    clock: int,
) -> tuple[int, int]:
    """Add the strong components that v reaches, by Gabow's path-based search."""
    start, opened, roots, depth = clock + 1, 0, 0, 0
    while True:
        if vertices[at(v), MARK] < start:
            vertices[at(v), MARK] = stacks[at(roots), _ROOTS] = start + opened
            vertices[at(v), WAY] = first_of(vertices[at(v), SPAN])
            stacks[at(opened), _OPEN] = stacks[at(depth), _PATH] = v
            opened, roots, depth = opened + 1, roots + 1, depth + 1
        arc, stop = vertices[at(v), WAY], second_of(vertices[at(v), SPAN])
        while arc < stop:
            if arcs[at(arc), ROOM]:
                mark = vertices[at(head_of(arcs[at(arc), LINK])), MARK]
                if mark < start:
                    break
                while stacks[at(roots - 1), _ROOTS] > mark:
                    roots -= 1
            arc += 1
        if arc < stop:
            vertices[at(v), WAY] = arc + 1
            v = head_of(arcs[at(arc), LINK])
            continue
        if stacks[at(roots - 1), _ROOTS] == vertices[at(v), MARK]:
            while vertices[at(v), MARK] != _PLACED:
                opened -= 1
                u = members[at(count)] = stacks[at(opened), _OPEN]
                vertices[at(u), MARK], vertices[at(u), NODE] = _PLACED, node
                count += 1
            roots, node = roots - 1, node + 1
        depth -= 1
        if not depth:
            return count, node
        v = stacks[at(depth - 1), _PATH]
