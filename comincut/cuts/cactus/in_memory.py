"""The cactus of a graph that fits in memory, in a few kernel calls and on one thread."""

import numpy as np

from comincut.cuts.cactus.cactus import ROW_WIDTH, Cactus
from comincut.cuts.cactus.cycles import TREE_WIDTH, join_triangles
from comincut.cuts.cactus.locality import LARGE, renumber
from comincut.cuts.cactus.network import NODE, network_for, network_words
from comincut.cuts.cactus.sweep import sweep
from comincut.graphs.graph import Graph
from comincut.graphs.spanning_forest import components
from comincut.runtime.records import LARGEST, NONE, WORD
from comincut.storage.workspace import Workspace

_WORDS_AFTER_SWEEP = 2 + TREE_WIDTH + 2 * ROW_WIDTH  # for each vertex, which may make two nodes


def bytes_needed(graph: Graph) -> int:
    """The heap that `cactus_in_memory` needs. It is quicker with `_spare_bytes` more."""
    sweeping = WORD * (network_words(graph.n, graph.m) + graph.n)
    return max(sweeping, WORD * _WORDS_AFTER_SWEEP * graph.n)


def _spare_bytes(graph: Graph) -> int:
    return graph.edges.nbytes + WORD * graph.n


def cactus_in_memory(graph: Graph, work: Workspace, bound: int = LARGEST) -> Cactus:
    """All minimum cuts, or a single node if they weigh more than `bound`.

    A `bound` that equals their weight saves a sweep. Takes n maximum flows at the worst, and
    about O(m log n) steps where each needs few paths.
    """
    if cactus := cactus_between(1, bound, graph, work):
        return cactus
    pieces = components(graph, work)
    rows = work.heap_array((pieces.count + 1, ROW_WIDTH))
    rows[:] = NONE
    return Cactus.of(0, pieces.label, rows)


def cactus_between(floor: int, bound: int, graph: Graph, work: Workspace) -> Cactus | None:
    """As `cactus_in_memory`, but `None` as soon as a cut under a positive `floor` turns up."""
    if bound < floor:
        return None
    edges, number = graph.edges, None
    has_room = bytes_needed(graph) + _spare_bytes(graph) <= work.heap_room
    net = network_for(graph.n, graph.m, work)
    if graph.n >= LARGE and has_room:
        edges, number = work.heap_array(edges.shape), work.heap_array((graph.n,))
        renumber(net, graph.edges, number, edges)
    value, count = bound, 0
    while not count:
        value, count = sweep(net, edges, graph.n, value, floor)
        if value < floor:
            return None
    node, parent = work.heap_array((graph.n,)), net.parent[:count]
    node[:] = net.vertices[:, NODE]
    del net

    tree = work.heap_array((count, TREE_WIDTH), np.int32)
    rows = work.heap_array((count + 1, ROW_WIDTH))
    rows = rows[: join_triangles(edges, parent, node, tree, rows) + 1]
    del tree, edges
    return Cactus.of(value, node if number is None else node[number], rows)
