"""Contraction to so few vertices that a matrix of them is no larger than the edges were."""

from itertools import accumulate, pairwise
from math import isqrt

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.runtime.instructions import CACHED_ROWS, LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table, first_of, pair, second_of
from comincut.runtime.threads import LIGHT, split
from comincut.storage.workspace import Workspace

_CELLS_AN_EDGE = 6
_SAMPLES = 256
_BAND = 32  # rows that are folded together, so that their mirror images are read in runs


def contract_densely(graph: Graph, groups: Partition, work: Workspace) -> Graph | None:
    """One pass and no sort, or `None` if the matrix would not pay or not fit."""
    n = groups.count
    if not 1 < n * n <= work.heap_room // WORD // 2:
        return None
    if n * n > _CELLS_AN_EDGE * _edges_between(graph.edges, groups.label):
        return None
    cells, hands = work.heap_array((n, n)), work.team.hands_for(graph.m, LIGHT)
    work.team.run(_add_up, [(*rows, graph.edges, groups.label, cells) for rows in split(n, hands)])
    # Each share of the rows has as much of the upper triangle.
    shares = list(pairwise(n - isqrt(n * n * left // hands) for left in range(hands, -1, -1)))
    bounds = [0, *accumulate(work.team.run(_fold, [(*rows, cells) for rows in shares]))]
    edges = work.table(bounds[-1], EDGE_WIDTH)
    outs = (edges[start:stop] for start, stop in pairwise(bounds))
    work.team.run(
        _list_cells, [(top, cells, out) for (top, _), out in zip(shares, outs, strict=True)]
    )
    return Graph(n, edges)


@kernel
def _edges_between(edges: Table, label: Column) -> int:
    """About how many edges join two groups, by an even sample."""
    step, count = 1 + len(edges) // _SAMPLES, 0
    for i in range(0, len(edges), step):
        both = edges[at(i), ENDS]
        count += step * (label[at(first_of(both))] != label[at(second_of(both))])
    return count


@kernel
def _add_up(low: int, high: int, edges: Table, label: Column, cells: Table) -> None:
    """Fill some rows. An edge goes to that of its first end, which those before it have used."""
    for u in range(low, high):
        for v in range(len(cells)):
            cells[at(u), at(v)] = 0
    for i in range(len(edges)):
        u = label[at(first_of(edges[at(i), ENDS]))]
        if low <= u < high:
            if len(label) > CACHED_ROWS:
                prefetch(label, second_of(edges[at(min(i + 2 * LOOKAHEAD, len(edges) - 1)), ENDS]))
            cells[at(u), at(label[at(second_of(edges[at(i), ENDS]))])] += edges[at(i), WEIGHT]


@kernel
def _fold(low: int, high: int, cells: Table) -> int:
    """Add the lower triangle to some rows of the upper one, and count the cells that are not 0."""
    count = 0
    for top in range(low, high, _BAND):
        for v in range(top + 1, len(cells)):
            for u in range(top, min(top + _BAND, v, high)):
                cells[at(u), at(v)] += cells[at(v), at(u)]
                count += cells[at(u), at(v)] > 0
    return count


@kernel
def _list_cells(top: int, cells: Table, edges: Table) -> None:
    """Fill `edges` from the upper triangle, from row `top` on."""
    count = 0
    for u in range(top, len(cells)):
        for v in range(u + 1, len(cells)):
            if count == len(edges):
                return
            edges[at(count), ENDS], edges[at(count), WEIGHT] = pair(u, v), cells[at(u), at(v)]
            count += cells[at(u), at(v)] > 0
