"""The weight of the edges that have both ends in a subtree: the paper's rho."""

from comincut.graphs.contraction import contract
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.dominance import POINT, dominance_sums
from comincut.primitives.forms import semi_external_form
from comincut.primitives.lookup import scatter
from comincut.primitives.scan import select
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace
from comincut.trees.ancestors import weight_by_common_ancestor
from comincut.trees.preorder import subtree_sums
from comincut.trees.rooting import RootedTree


def _by_common_ancestors(graph: Graph, tree: RootedTree, work: Workspace) -> Column:
    return subtree_sums(tree.size, weight_by_common_ancestor(graph, tree, work), work)


@semi_external_form(_by_common_ancestors)
def enclosed_weights(graph: Graph, tree: RootedTree, work: Workspace) -> Column:
    """The weight inside the subtree at each position. Costs O((m / B) log n) misses."""
    rows = work.table(graph.n + graph.m, 2)
    _interleave(contract(graph, tree.position, graph.n, work).edges, tree.size, rows)
    rows = dominance_sums(rows, work)
    return scatter(select(_answers, len(rows), 2, work, rows), work)


@kernel
def _interleave(edges: Table, size: Column, rows: Table) -> None:
    """Put each subtree after the edges that start in or beyond it, keyed by where each ends."""
    edge, row = len(edges) - 1, 0
    for v in range(len(size) - 1, -1, -1):
        while edge >= 0 and first_of(edges[at(edge), ENDS]) == v:
            rows[at(row), KEY] = pair(second_of(edges[at(edge), ENDS]), POINT)
            rows[at(row), VALUE] = edges[at(edge), WEIGHT]
            edge, row = edge - 1, row + 1
        rows[at(row), KEY], rows[at(row), VALUE] = pair(v + size[at(v)], v), 0
        row += 1


@kernel
def _answers(start: int, stop: int, out: Table, rows: Table) -> int:
    count = 0
    for i in range(start, stop):
        asker = second_of(rows[at(i), KEY])
        out[at(count), KEY], out[at(count), VALUE] = asker, rows[at(i), VALUE]
        count += asker != POINT
    return count
