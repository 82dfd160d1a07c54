"""Contraction to so few vertices that a matrix of them is no larger than the edges were."""

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_CELLS_AN_EDGE = 6


def contract_densely(graph: Graph, groups: Partition, work: Workspace) -> Graph | None:
    """One pass and no sort, or `None` if the matrix would not pay or not fit."""
    n = groups.count
    if not 1 < n * n <= min(_CELLS_AN_EDGE * graph.m, work.heap_room // WORD // 2):
        return None
    cells = work.heap_array((n * (n + 1) // 2,))
    cells.fill(0)
    _add_up(graph.edges, groups.label, n, cells)
    edges = work.table(min(graph.m, len(cells)) + 1, EDGE_WIDTH)
    return Graph(n, work.shrink(edges, _list_cells(n, cells, edges)))


@kernel
def _add_up(edges: Table, label: Column, n: int, cells: Column) -> None:
    """The cells are the upper triangle, row by row. Loops fall on the diagonal."""
    for i in range(len(edges)):
        prefetch(label, second_of(edges[at(min(i + 2 * LOOKAHEAD, len(edges) - 1)), ENDS]))
        a, b = label[at(first_of(edges[at(i), ENDS]))], label[at(second_of(edges[at(i), ENDS]))]
        u, v = min(a, b), max(a, b)
        cells[at((u * (2 * n - u - 1) >> 1) + v)] += edges[at(i), WEIGHT]


@kernel
def _list_cells(n: int, cells: Column, edges: Table) -> int:
    count = cell = 0
    for u in range(n):
        for v in range(u + 1, n):
            weight = cells[at(cell + v - u)]
            edges[at(count), ENDS], edges[at(count), WEIGHT] = pair(u, v), weight
            count += weight > 0
        cell += n - u
    return count
