"""Taking many light cuts off a cluster in one sweep of flows.

Vertices join a sink in random order, so the k-th search meets it after about m / k steps. If no
more than a limit flows from one, what it still reaches has a cut that light, and comes off whole.
"""

from comincut.clusters.rule import Threshold, heaviest_failing
from comincut.cuts.cactus.network import Network, merge, reset, send_to_sink
from comincut.cuts.reductions.augmenting import MARK, MERGED, VERTEX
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
    net: Network,
    part: Column,
) -> int:
    """Make further parts out of part 0, whose size is `left`, and return how many there are in all.

    Each is at most half of what is left, and its cut fails the threshold for that size.
    """
    reset(net, edges, len(part))
    order, queue, listed = net.members, net.queue, 0
    for v in range(len(part)):
        other = random_bits(0, v) % (v + 1)
        order[at(v)] = order[at(other)]
        order[at(other)] = v
        if part[at(v)]:
            listed = merge(net, v, listed)
    parts, clock = 2, 0
    for i in range(len(part)):
        v = order[at(i)] + 0  # in 64 bits, as the sweep passes it
        if net.marks[at(v), MARK] == MERGED:
            continue
        sent, reached, clock = send_to_sink(net, v, limit + 1, clock)
        if sent <= limit:
            taken = 0
            for row in range(reached):
                taken += size[at(queue[at(row), VERTEX])]
            if 2 * taken <= left and sent <= heaviest_failing(threshold, left):
                for row in range(reached):
                    part[at(queue[at(row), VERTEX])] = parts
                    listed = merge(net, queue[at(row), VERTEX], listed)
                left, parts = left - taken, parts + 1
                continue
        listed = merge(net, v, listed)
    return parts
