"""The cactus of a graph that fits in memory, in a few kernel calls and on one thread."""

import numpy as np

from comincut.cuts.cactus.balance import most_balanced
from comincut.cuts.cactus.cactus import ROW_WIDTH, Cactus
from comincut.cuts.cactus.cycles import TREE_WIDTH, join_triangles
from comincut.cuts.cactus.network import NODE, VERTEX_WIDTH, Numbers
from comincut.cuts.cactus.routing import QUEUE_WIDTH
from comincut.cuts.cactus.sweep import sweep
from comincut.cuts.cut import Cut
from comincut.graphs.graph import Graph
from comincut.graphs.spanning_forest import components
from comincut.runtime.records import LARGEST, NONE, Column, Table
from comincut.storage.workspace import Workspace


def bytes_needed(graph: Graph) -> int:
    """The most heap that `cactus_in_memory` takes: in the sweep, or for 2n nodes after it."""
    return max(32 * graph.m + 120 * graph.n, 168 * graph.n)


def balanced_cut(graph: Graph, work: Workspace, bound: int = LARGEST) -> Cut:
    """The most balanced minimum cut of a graph with two vertices or more, vertex 0 on side 0."""
    cactus = cactus_in_memory(graph, work, bound)
    return Cut(cactus.value, most_balanced(cactus, work))


def cactus_in_memory(graph: Graph, work: Workspace, bound: int = LARGEST) -> Cactus:
    """All minimum cuts, or a single node if they weigh more than `bound`.

    A `bound` that equals their weight saves a sweep. Takes n maximum flows at the worst, and
    about O(m log n) steps where each needs few paths.
    """
    return Cactus.of(*unweighed_cactus(graph, work, bound))


def unweighed_cactus(graph: Graph, work: Workspace, bound: int) -> tuple[int, Column, Table]:
    """The arguments of `Cactus.of`, for a caller whose vertices each stand for several."""
    value, parent = bound, None
    while value and parent is None:
        value, node, parent = _tree_of_cuts(graph, value, work)
    if parent is None:
        pieces = components(graph, work)
        rows = work.heap_array((pieces.count + 1, ROW_WIDTH))
        rows[:] = NONE
        return 0, pieces.label, rows
    tree = work.heap_array((len(parent), TREE_WIDTH), np.int32)
    rows = work.heap_array((len(parent) + 1, ROW_WIDTH))
    return value, node, rows[: join_triangles(graph.edges, parent, node, tree, rows) + 1]


def _tree_of_cuts(graph: Graph, bound: int, work: Workspace) -> tuple[int, Column, Numbers | None]:
    n, heap = graph.n, work.heap_array
    node, vertices, parent = heap((n + 2,)), heap((n, VERTEX_WIDTH)), heap((2 * n,), np.int32)
    arcs, queue, lists = heap((2 * graph.m, 2)), heap((n, QUEUE_WIDTH)), heap((2, n + 1), np.int32)
    value, count = sweep(graph.edges, bound, node, arcs, vertices, queue, lists, parent)
    node[:n] = vertices[:, NODE]
    return value, node[:n], parent[:count] if count else None
