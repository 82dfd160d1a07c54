"""Flow from one vertex to the sink, by Dinitz's phases, each stopped as soon as it has seen enough.

A `clock` counts the steps taken. A search marks a vertex with its own start on that clock plus the
vertex's distance, so no mark ever has to be cleared.
"""

from comincut.cuts.cactus.network import MARK, OUTLET, SPAN, WAY, Numbers, arcs_of
from comincut.graphs.adjacency import LINK, ROOM, head_of, send, twin_of
from comincut.runtime.instructions import prefetch
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import NONE, Table, first_of, pair, second_of

# A row of a search's queue. BRANCH is the row of the source's neighbour that the path starts with,
# and WIDTH the least room on the path, less what has been promised beyond it.
VERTEX, BRANCH, WIDTH = 0, 1, 2
QUEUE_WIDTH = 3


@inline
def route(
    arcs: Table, vertices: Table, source: int, wanted: int, queue: Table, path: Numbers, clock: int
) -> tuple[int, int]:
    """Send as much as fits, up to `wanted`. Returns that amount, and the clock."""
    missing = wanted
    while missing:
        promised, count, clock = explore(arcs, vertices, source, missing, queue, clock)
        if not promised:
            break
        for row in range(count):
            end = queue[at(row), VERTEX]
            if missing and vertices[at(end), OUTLET]:
                missing, clock = _drain(arcs, vertices, source, end, missing, path, clock)
    return wanted - missing, clock


@inline
def explore(
    arcs: Table, vertices: Table, source: int, wanted: int, queue: Table, clock: int
) -> tuple[int, int, int]:
    """Search breadth first until the outlets seen promise to take `wanted`.

    Returns the promise, the rows of `queue` that are filled, and the clock. The promise may be too
    high, but it is 0 exactly if the source cannot reach the sink.
    """
    start = vertices[at(source), MARK] = clock + 1
    promised, row, count = vertices[at(source), OUTLET], 0, 1
    queue[0, VERTEX], queue[0, BRANCH], queue[0, WIDTH] = source, 0, wanted
    while row < count and promised < wanted:
        v, branch = queue[at(row), VERTEX], queue[at(row), BRANCH]
        width = min(queue[at(row), WIDTH], queue[at(branch), WIDTH])
        level = vertices[at(v), MARK] + 1
        for arc in arcs_of(vertices, v):
            if not width or promised >= wanted:
                break
            clock += 1
            link, room = arcs[at(arc), LINK], min(width, arcs[at(arc), ROOM])
            u = head_of(link)
            if room and vertices[at(u), MARK] < start:
                first = first_of(vertices[at(u), SPAN])
                prefetch(arcs, first)
                vertices[at(u), MARK], vertices[at(u), WAY] = level, pair(twin_of(link), first)
                taken = min(room, vertices[at(u), OUTLET])
                queue[at(count), VERTEX], queue[at(count), WIDTH] = u, room - taken
                queue[at(count), BRANCH] = branch if row else count
                queue[at(branch), WIDTH] -= taken
                promised, width, count = promised + taken, width - taken, count + 1
        row += 1
    return promised, count, clock + 1


@inline
def _drain(
    arcs: Table, vertices: Table, source: int, end: int, missing: int, path: Numbers, clock: int
) -> tuple[int, int]:
    """Fill one outlet along shortest paths, which are traced back from it."""
    v, length = end, 0
    while missing and vertices[at(end), OUTLET] and vertices[at(end), MARK]:
        clock += 1
        if v == source:
            amount = min(missing, vertices[at(end), OUTLET])
            for step in range(length):
                amount = min(amount, arcs[at(path[at(step)]), ROOM])
            for step in range(length):
                send(arcs, path[at(step)], amount)
            vertices[at(end), OUTLET] -= amount
            v, length, missing = end, 0, missing - amount
            continue
        link = _way_back(arcs, vertices, v, source)
        if link != NONE:
            path[at(length)] = twin_of(link)
            v, length = head_of(link), length + 1
        else:
            vertices[at(v), MARK] = 0
            if length:
                v, length = head_of(arcs[at(path[at(length - 1)]), LINK]), length - 1
    return missing, clock


@inline
def _way_back(arcs: Table, vertices: Table, v: int, source: int) -> int:
    """The link to a vertex one step nearer the source that has room to v, or `NONE`.

    WAY pairs the arc to try first with the first that has not been tried.
    """
    arc, untried = first_of(vertices[at(v), WAY]), second_of(vertices[at(v), WAY])
    level, stop = vertices[at(v), MARK] - 1, second_of(vertices[at(v), SPAN])
    while True:
        link = arcs[at(arc), LINK]
        if vertices[at(head_of(link)), MARK] == level and arcs[at(twin_of(link)), ROOM]:
            vertices[at(v), WAY] = pair(arc, untried)
            return link
        if untried == stop or head_of(link) == source:
            return NONE
        arc, untried = untried, untried + 1
