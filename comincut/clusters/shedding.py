"""Taking many light cuts off a cluster in one sweep of flows.

Vertices join a sink in random order, so the k-th search meets it after about m / k steps. If no
more than a limit flows from one, what it still reaches has a cut that light, and comes off whole.
"""

from comincut.clusters.rule import Threshold, heaviest_failing
from comincut.cuts.cactus.network import SPAN, Numbers, detach, reset
from comincut.cuts.cactus.routing import VERTEX, explore, route
from comincut.graphs.adjacency import list_arcs
from comincut.primitives.hashing import random_bits
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table


@kernel
def shed(
    edges: Table,
    size: Column,
    left: int,
    limit: int,
    threshold: Threshold,
    starts: Column,
    arcs: Table,
    vertices: Table,
    queue: Table,
    lists: Numbers,
    part: Column,
) -> int:
    """Make further parts out of part 0, whose size is `left`, and return how many there are in all.

    Each is at most half of what is left, and its cut fails the threshold for that size.
    """
    list_arcs(edges, starts, arcs)
    reset(starts, arcs, vertices)
    order, frontier, path, listed = starts, lists[0], lists[1], 0
    for v in range(len(part)):
        other = random_bits(0, v) % (v + 1)
        order[at(v)] = order[at(other)]
        order[at(other)] = v
        if part[at(v)]:
            listed = detach(arcs, vertices, v, True, frontier, listed)
    parts, clock = 2, 0
    for i in range(len(part)):
        v, count = order[at(i)], 1
        if not vertices[at(v), SPAN]:
            continue
        sent, clock = route(arcs, vertices, v, limit + 1, queue, path, clock)
        if sent <= limit:
            _, reached, clock = explore(arcs, vertices, v, 1, queue, clock)
            taken = 0
            for row in range(reached):
                taken += size[at(queue[at(row), VERTEX])]
            if 2 * taken <= left and sent <= heaviest_failing(threshold, left):
                for row in range(reached):
                    part[at(queue[at(row), VERTEX])] = parts
                count, left, parts = reached, left - taken, parts + 1
        for row in range(count):
            listed = detach(arcs, vertices, queue[at(row), VERTEX], True, frontier, listed)
    return parts
