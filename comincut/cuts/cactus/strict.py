"""The reductions that stream the edges, in the strict forms that keep every minimum cut.

No minimum cut holds an edge heavier than the best cut, or splits vertices that forests worth more
than that connect. Nor does it hold an edge with more than half of a vertex's degree, unless it is
the cut around that vertex: to move the vertex across would make it lighter.
"""

from collections.abc import Callable

from comincut.cuts.cactus.bridges import join_all_but_bridges
from comincut.cuts.problem import Problem
from comincut.cuts.reductions.forests import peel_forests
from comincut.cuts.reductions.streaming import LEAST_SHRINK
from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import sorted_mirror
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.graphs.spanning_forest import components
from comincut.primitives.forms import semi_external_form
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

_MOST_STALLS = 3


def strictly_reduced(problem: Problem, fits: Callable[[Graph], bool], work: Workspace) -> Problem:
    """A problem whose graph has all minimum cuts. Until it `fits`, dearer rounds are tried too.

    All but a few rounds shrink the graph by a constant share, so the first bounds their total cost.
    """
    stalls = 0
    while problem.graph.m and stalls <= (0 if fits(problem.graph) else _MOST_STALLS):
        size = problem.graph.n + problem.graph.m
        problem = _merged(problem, _join_heavy_edges(problem, work), work)
        if stalls and problem.best.value == 1:
            return _merged(problem, join_all_but_bridges(problem, work), work)
        if problem.graph.m:
            bound = problem.best.value + 1
            groups = peel_forests(problem.graph, problem.weight, bound, work, patient=stalls > 0)
            problem = _merged(problem, groups, work)
        if stalls and problem.graph.n + problem.graph.m == size:
            break
        stalls += problem.graph.n + problem.graph.m > (1 - LEAST_SHRINK) * size
    return problem


def _merged(problem: Problem, groups: Partition | None, work: Workspace) -> Problem:
    shrinks = groups is not None and groups.count < problem.graph.n
    return problem.contracted(groups, work) if groups and shrinks else problem


def _join_heavy_edges(problem: Problem, work: Workspace) -> Partition | None:
    graph, degree, best = problem.graph, problem.degree, problem.best.value
    if not best:
        return components(graph, work)
    if 2 * graph.heaviest <= best + 1:
        return None
    heavy = _heavy_edges(graph.edges, degree, best, work)
    return components(Graph(graph.n, heavy), work) if len(heavy) else None


def _heavy_directly(edges: Table, degree: Column, best: int, work: Workspace) -> Table:
    heavy = work.table(len(edges), EDGE_WIDTH)
    return work.shrink(heavy, _list_heavy(edges, degree, best, True, heavy))


@semi_external_form(_heavy_directly)
def _heavy_edges(edges: Table, degree: Column, best: int, work: Workspace) -> Table:
    heavy = work.table(2 * len(edges), EDGE_WIDTH)
    count = _list_heavy(edges, degree, best, False, heavy)
    count += _list_heavy(sorted_mirror(edges, work), degree, best, False, heavy[count:])
    return sort(heavy[:count], work)


@kernel
def _list_heavy(edges: Table, degree: Column, best: int, at_either: bool, heavy: Table) -> int:
    """List the edges that are too heavy at their first ends, or at either."""
    count = 0
    for i in range(len(edges)):
        both, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        if 2 * weight > best and (
            _outweighs(weight, degree[at(first_of(both))], best)
            or (at_either and _outweighs(weight, degree[at(second_of(both))], best))
        ):
            heavy[at(count), ENDS], heavy[at(count), WEIGHT] = both, weight
            count += 1
    return count


@inline
def _outweighs(weight: int, degree: int, best: int) -> bool:
    return weight > best or best < degree < 2 * weight
