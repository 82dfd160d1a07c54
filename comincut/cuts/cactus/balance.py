"""The minimum cut whose smaller side has the most vertices."""

import numpy as np

from comincut.cuts.cactus.cactus import BEFORE, CYCLE, STOP, Cactus
from comincut.cuts.cactus.halving import nearest_half
from comincut.primitives.lookup import gather
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column, Table
from comincut.storage.workspace import Workspace


def most_balanced(cactus: Cactus, work: Workspace) -> Column:
    """Each vertex's side, with vertex 0 on side 0. Takes O(n) time in a connected graph."""
    if cactus.value:
        side = np.zeros(cactus.node_count, np.int64)
        start, stop = best_range(cactus.rows)
        side[start:stop] = 1
    else:
        side = nearest_half(cactus.sizes)
    if side[cactus.node[0]]:
        side ^= 1
    return gather(side, cactus.node, work)


@kernel
def best_range(rows: Table) -> tuple[int, int]:
    """The nodes on one side. A window goes once around each cycle, and grows while under half."""
    n, most, best = rows[len(rows) - 1, BEFORE], 0, (0, 0)
    for first in range(1, len(rows) - 1):
        cycle, start, stop = rows[at(first), CYCLE], first, rows[at(first), STOP]
        while cycle in (NONE, first):
            inside = rows[at(stop), BEFORE] - rows[at(start), BEFORE]
            if min(inside, n - inside) > most:
                most, best = min(inside, n - inside), (start, stop)
            if 2 * inside > n:
                start = rows[at(start), STOP]
            elif rows[at(stop), CYCLE] == first:
                stop = rows[at(stop), STOP]
            else:
                break
    return best
