"""Where the minimum is 1, each cut is one edge of any spanning tree, so one tree shows them all.

Forests cannot do this for a sparse graph, such as a road map: they contract few edges of a cycle.
"""

from comincut.cuts.problem import Problem
from comincut.cuts.search.one_respecting import subtree_cuts
from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import at_endpoints
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.ranks import ranked_at_random, rows_of
from comincut.graphs.spanning_forest import components, minimum_spanning_forest
from comincut.primitives.lookup import gather
from comincut.primitives.scan import select
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace
from comincut.trees.rooting import root_tree


def join_all_but_bridges(problem: Problem, work: Workspace) -> Partition:
    """The groups that no cut of weight 1 splits, or the components if there are several.

    Costs a spanning forest, and O((m / B) log n) misses.
    """
    graph = problem.graph
    forest = minimum_spanning_forest(graph.n, ranked_at_random(graph.edges, 0, work), work)
    if forest.trees.count > 1:
        return forest.trees
    edges, ends = work.table(graph.n - 1, EDGE_WIDTH), work.column(graph.n - 1)
    _take(graph.edges, rows_of(forest.ranks, graph.m, work), edges, ends)
    tree = root_tree(ends, work)
    lower_end = at_endpoints(edges, tree.position, work)
    _keep_greater(lower_end)
    cut = gather(subtree_cuts(graph, problem.degree, tree, work), lower_end, work)
    kept = select(_heavier_than_one, len(edges), EDGE_WIDTH, work, edges, cut)
    return components(Graph(graph.n, kept), work)


@kernel
def _take(edges: Table, rows: Column, taken: Table, ends: Column) -> None:
    for i in range(len(rows)):
        ends[at(i)] = taken[at(i), ENDS] = edges[at(rows[at(i)]), ENDS]


@kernel
def _keep_greater(pairs: Column) -> None:
    for i in range(len(pairs)):
        pairs[at(i)] = max(first_of(pairs[at(i)]), second_of(pairs[at(i)]))


@kernel
def _heavier_than_one(start: int, stop: int, out: Table, edges: Table, cut: Column) -> int:
    count = 0
    for i in range(start, stop):
        out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], cut[at(i)]
        count += cut[at(i)] > 1
    return count
