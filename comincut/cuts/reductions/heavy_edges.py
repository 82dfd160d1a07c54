"""Padberg and Rinaldi's first two tests: edges that are heavy for the best cut, or for a vertex.

No cut lighter than the best holds an edge that weighs as much. And a vertex with half its degree on
one edge can cross to that neighbour's side without making a cut heavier, or emptying a side of a
cut that is lighter than every vertex. If each vertex picks at most one such edge, moving them from
the roots of those picks downwards leaves every picked edge uncut.
"""

from comincut.cuts.problem import Problem
from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import in_lookup_order, sorted_mirror
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.spanning_forest import components
from comincut.primitives.forms import semi_external_form
from comincut.primitives.scan import copied, select
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, second_of
from comincut.runtime.threads import LIGHT
from comincut.storage.workspace import Workspace


def join_heavy_edges(problem: Problem, work: Workspace) -> Partition | None:
    """Groups that some minimum cut keeps whole if it beats the best, or `None` if there are none.

    Costs O(sort(m)) misses and a spanning forest.
    """
    graph, best = problem.graph, problem.best.value
    if best == 1:
        return components(graph, work)
    if 2 * graph.heaviest < best:
        return None
    picks = _picks(graph.edges, copied(problem.degree, work), best, work)
    return components(Graph(graph.n, in_lookup_order(picks, work)), work) if len(picks) else None


def edges_from(weight: int, edges: Table, work: Workspace) -> Table:
    """A copy of the edges that weigh so much or more."""
    return select(_at_least, len(edges), EDGE_WIDTH, work, edges, weight, effort=LIGHT)


def _picks_directly(edges: Table, degree: Column, best: int, work: Workspace) -> Table:
    picks = edges_from(-(-best // 2), edges, work)
    return picks[: _pick(picks, degree, best, True, picks)]


@semi_external_form(_picks_directly)
def _picks(edges: Table, degree: Column, best: int, work: Workspace) -> Table:
    """The edges to join. Uses up `degree`."""
    heavy = edges_from(-(-best // 2), edges, work)
    picks = work.table(2 * len(heavy), EDGE_WIDTH)
    count = _pick(heavy, degree, best, False, picks)
    return picks[: count + _pick(sorted_mirror(heavy, work), degree, LARGEST, False, picks[count:])]


@kernel
def _at_least(start: int, stop: int, out: Table, edges: Table, weight: int) -> int:
    count = 0
    for i in range(start, stop):
        out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], edges[at(i), WEIGHT]
        count += edges[at(i), WEIGHT] >= weight
    return count


@kernel
def _pick(edges: Table, degree: Column, uncuttable: int, by_either: bool, picks: Table) -> int:
    """List the edges that their first ends pick, or either. Picking sets a degree out of reach."""
    count = 0
    for i in range(len(edges)):
        both, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        u, v = at(first_of(both)), at(second_of(both))
        picks[at(count), ENDS], picks[at(count), WEIGHT] = both, weight
        if weight >= uncuttable:
            count += 1
        elif 2 * weight >= degree[u]:
            degree[u], count = LARGEST, count + 1
        elif by_either and 2 * weight >= degree[v]:
            degree[v], count = LARGEST, count + 1
    return count
