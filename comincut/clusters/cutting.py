"""Choosing where to cut a cluster that is in memory, within one kernel call.

A cluster is cut along its most balanced minimum cut. That alone is quadratic on a core with many
small outgrowths, which come off one at a time. So each lopsided cut is a strike against the
cluster, and after `PATIENCE` of them, such a cut brings other light cuts with it. Under a constant
rule the order of the cuts changes nothing, so as many as possible are made at once.

A vertex may stand for several of the cluster's: `size` says how many.
"""

from typing import NamedTuple

from comincut.clusters.rule import Threshold, heaviest_failing, is_constant
from comincut.clusters.shedding import shed
from comincut.cuts.cactus.balance import best_range
from comincut.cuts.cactus.cactus import BEFORE, ROW_WIDTH, weigh_nodes
from comincut.cuts.cactus.cycles import TREE_WIDTH, join_triangles
from comincut.cuts.cactus.network import NODE, Network, network_in, network_words
from comincut.cuts.cactus.sweep import sweep
from comincut.runtime.carving import Numbers, column_from, numbers_from, table_from
from comincut.runtime.kernels import at, formula, inline, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

PATIENCE = 32
_LOPSIDED = 16  # a cut that takes off less than one vertex in this many
_WIDENING = 4  # how much heavier the cuts that are shed may be, with each further strike


class Desk(NamedTuple):
    """One thread's arrays for the cactus of any graph up to a certain size."""

    net: Network
    tree: Numbers
    rows: Table


def desk_for(n: int, m: int, work: Workspace) -> Desk:
    return desk_in(work.heap_array((desk_words(n, m),)), n, m)


@formula
def desk_in(space: Column, n: int, m: int) -> Desk:
    for_network, space = column_from(space, network_words(n, m))
    tree, space = numbers_from(space, 2 * n * TREE_WIDTH)
    rows, _ = table_from(space, 2 * n + 1, ROW_WIDTH)
    return Desk(network_in(for_network, n, m), tree.reshape((2 * n, TREE_WIDTH)), rows)


@formula
def desk_words(n: int, m: int) -> int:
    return network_words(n, m) + TREE_WIDTH * n + ROW_WIDTH * (2 * n + 1)


@kernel
def choose_cut(
    edges: Table, size: Column, threshold: Threshold, strikes: int, desk: Desk, part: Column
) -> tuple[int, int]:
    """Give each vertex a `part`. Returns the number of parts, and the new number of `strikes`.

    With one part the cluster passes, and with none it is disconnected.
    """
    n, total = len(size), 0
    for v in range(n):
        part[at(v)], total = 0, total + size[at(v)]
    limit = heaviest_failing(threshold, total)
    value, nodes = limit + 1, 0
    while not nodes:
        value, nodes = sweep(desk.net, edges, n, value, 1)
        if not 0 < value <= limit:
            return int(value > 0), strikes
    rows = desk.rows[: _weigh_cactus(edges, size, nodes, desk, part) + 1]
    start, stop = best_range(rows)
    inside = rows[stop, BEFORE] - rows[start, BEFORE]
    left = max(inside, total - inside)
    lopsided = (total - left) * _LOPSIDED < total
    if is_constant(threshold) and not lopsided:
        return _number_nodes(rows, part), strikes
    for v in range(n):
        part[at(v)] = (start <= part[at(v)] < stop) != (inside == left)
    if is_constant(threshold):
        value = limit
    elif not lopsided or strikes < PATIENCE:
        return 2, strikes + lopsided
    for _ in range(strikes - PATIENCE):
        value = min(_WIDENING * value, limit)
    return shed(edges, size, left, value, threshold, desk.net, part), strikes + 1


@inline
def _weigh_cactus(edges: Table, size: Column, nodes: int, desk: Desk, part: Column) -> int:
    """Make `part` each vertex's node, and return their number. The rows' BEFORE is by `size`."""
    for v in range(len(part)):
        part[at(v)] = desk.net.vertices[at(v), NODE]
    nodes = join_triangles(edges, desk.net.parent[:nodes], part, desk.tree[:nodes], desk.rows)
    weigh_nodes(part, size, desk.rows[: nodes + 1])
    return nodes


@inline
def _number_nodes(rows: Table, part: Column) -> int:
    """Make a part of each node that has a vertex. Uses up `rows`."""
    count = 0
    for node in range(len(rows) - 1):
        filled = rows[at(node), BEFORE] < rows[at(node + 1), BEFORE]
        rows[at(node), BEFORE], count = count, count + filled
    for v in range(len(part)):
        part[at(v)] = rows[at(part[at(v)]), BEFORE]
    return count
