"""Contraction to so few vertices that a matrix of them is no larger than the edges were."""

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table, first_of, pair, second_of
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
    cells = work.heap_array((n, n))
    cells.fill(0)
    _add_up(graph.edges, groups.label, cells)
    edges = work.table(_fold(cells) + 1, EDGE_WIDTH)
    return Graph(n, edges[: _list_cells(cells, edges)])


@kernel
def _edges_between(edges: Table, label: Column) -> int:
    """About how many edges join two groups, by an even sample."""
    step, count = 1 + len(edges) // _SAMPLES, 0
    for i in range(0, len(edges), step):
        both = edges[at(i), ENDS]
        count += step * (label[at(first_of(both))] != label[at(second_of(both))])
    return count


@kernel
def _add_up(edges: Table, label: Column, cells: Table) -> None:
    """Add each edge in the row of its first end, which the edges before it have just used."""
    for i in range(len(edges)):
        prefetch(label, second_of(edges[at(min(i + 2 * LOOKAHEAD, len(edges) - 1)), ENDS]))
        u, v = label[at(first_of(edges[at(i), ENDS]))], label[at(second_of(edges[at(i), ENDS]))]
        cells[at(u), at(v)] += edges[at(i), WEIGHT]


@kernel
def _fold(cells: Table) -> int:
    """Add the lower triangle to the upper one, and count the cells there that are not 0."""
    n, count = len(cells), 0
    for top in range(0, n, _BAND):
        for v in range(top + 1, n):
            for u in range(top, min(top + _BAND, v)):
                cells[at(u), at(v)] += cells[at(v), at(u)]
                count += cells[at(u), at(v)] > 0
    return count


@kernel
def _list_cells(cells: Table, edges: Table) -> int:
    count = 0
    for u in range(len(cells)):
        for v in range(u + 1, len(cells)):
            edges[at(count), ENDS], edges[at(count), WEIGHT] = pair(u, v), cells[at(u), at(v)]
            count += cells[at(u), at(v)] > 0
    return count
