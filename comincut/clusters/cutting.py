"""Choosing where to cut a cluster that is in memory, within one kernel call.

A cluster is cut along its most balanced minimum cut. That alone is quadratic on a core with many
small outgrowths, which come off one at a time. So each lopsided cut is a strike against the
cluster, and after `PATIENCE` of them, such a cut brings other light cuts with it. Under a constant
rule the order of the cuts changes nothing, so as many as possible are made at once.

A vertex may stand for several of the cluster's: `size` says how many.
"""

from typing import NamedTuple

import numpy as np

from comincut.clusters.rule import Threshold, heaviest_failing, is_constant
from comincut.clusters.shedding import shed
from comincut.cuts.cactus.balance import _best_range
from comincut.cuts.cactus.cactus import BEFORE, ROW_WIDTH, _count_vertices
from comincut.cuts.cactus.cycles import TREE_WIDTH, join_triangles
from comincut.cuts.cactus.network import NODE, VERTEX_WIDTH, Numbers
from comincut.cuts.cactus.routing import QUEUE_WIDTH
from comincut.cuts.cactus.sweep import sweep
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

PATIENCE = 32
_LOPSIDED = 16  # a cut that takes off less than one vertex in this many
_WIDENING = 4  # how much heavier the cuts that are shed may be, with each further strike


class Desk(NamedTuple):
    """One thread's arrays for the cactus of any graph up to a certain size."""

    starts: Column
    arcs: Table
    vertices: Table
    queue: Table
    lists: Numbers
    parent: Numbers
    tree: Numbers
    rows: Table


def desk_for(n: int, m: int, work: Workspace) -> Desk:
    heap = work.heap_array
    return Desk(
        starts=heap((n + 2,)),
        arcs=heap((2 * m, 2)),
        vertices=heap((n, VERTEX_WIDTH)),
        queue=heap((n, QUEUE_WIDTH)),
        lists=heap((2, n + 1), np.int32),
        parent=heap((2 * n,), np.int32),
        tree=heap((2 * n, TREE_WIDTH), np.int32),
        rows=heap((2 * n + 1, ROW_WIDTH)),
    )


def desk_bytes(n: int, m: int) -> int:
    return 32 * m + (32 + 8 * (VERTEX_WIDTH + QUEUE_WIDTH + TREE_WIDTH + 2 * ROW_WIDTH)) * n


@inline
def sweep_at(desk: Desk, edges: Table, n: int, bound: int) -> tuple[int, int]:
    """The lesser of `bound` and the minimum cut, and the size of the tree of cuts, as `sweep`."""
    starts, vertices = desk.starts[: n + 2], desk.vertices[:n]
    arcs = desk.arcs[: 2 * len(edges)]
    return sweep(edges, bound, starts, arcs, vertices, desk.queue, desk.lists, desk.parent)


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
        value, nodes = sweep_at(desk, edges, n, value)
        if not 0 < value <= limit:
            return int(value > 0), strikes
    rows = desk.rows[: _weigh_cactus(edges, size, nodes, desk, part) + 1]
    start, stop = _best_range(rows)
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
    arrays = desk.starts[: n + 2], desk.arcs[: 2 * len(edges)], desk.vertices[:n], desk.queue
    return shed(edges, size, left, value, threshold, *arrays, desk.lists, part), strikes + 1


@inline
def _weigh_cactus(edges: Table, size: Column, nodes: int, desk: Desk, part: Column) -> int:
    """Make `part` each vertex's node, and return their number. The rows' BEFORE is by `size`."""
    for v in range(len(part)):
        part[at(v)] = desk.vertices[at(v), NODE]
    nodes = join_triangles(edges, desk.parent[:nodes], part, desk.tree[:nodes], desk.rows)
    rows = desk.rows[: nodes + 1]
    _count_vertices(part[:0], rows)
    for v in range(len(part)):
        rows[at(part[at(v)] + 1), BEFORE] += size[at(v)]
    for node in range(nodes):
        rows[at(node + 1), BEFORE] += rows[at(node), BEFORE]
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
