"""Flows on the backbone: what is left of a graph without its light edges.

Where heavy edges form clusters, the cuts between those are many light edges, which flows are slow
to fill and orderings cross a few at a time. But vertices that are tied in a part of the graph are
tied in the whole. So the backbone's components are contracted on trial, which may lower the bound,
and flows inside each of them then show that this was safe.
"""

from dataclasses import replace

from comincut.cuts.problem import Problem
from comincut.cuts.reductions.flows import Flows
from comincut.cuts.reductions.heavy_edges import edges_from
from comincut.cuts.reductions.in_memory import budget, run_flows
from comincut.graphs.adjacency import Adjacency
from comincut.graphs.degrees import degrees
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.graphs.spanning_forest import components
from comincut.progress import Progress, Report
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

_WORTH_TRYING = 1 << 13  # edges
_LEAST_EDGES = 8  # for each vertex: with fewer, most vertices need their light edges
_LIGHT = 4  # times less than the mean weight
_MOST_KEPT = 2 / 3  # of the edges
_SAMPLES = 256
_MOST_PASSES = 4


def reduce_backbone(problem: Problem, work: Workspace, report: Report) -> Problem | None:
    """The first round in memory, or `None` if there is no backbone to speak of."""
    backbone = _backbone(problem, work)
    if backbone is None:
        return None
    report(Progress("routing flows", 0, backbone.n))
    parts, left = components(backbone, work), budget(problem.graph)
    trial = problem.contracted(parts, work)
    problem = replace(problem, best=trial.best, steps_left=left)
    if problem.solved:
        return problem.credited("flows")
    heaviest = problem.graph.heaviest
    flows = Flows.start(Adjacency.of(backbone, work), problem.best.value, heaviest, work)
    flows.set_apart(parts)
    run_flows(flows, problem, report)
    is_safe = flows.are_done and flows.best == problem.best.value
    left = max(0, left - flows.steps)
    return replace(trial if is_safe else problem, steps_left=left).credited("flows")


def _backbone(problem: Problem, work: Workspace) -> Graph | None:
    """The edges that are not light, between vertices that have the best cut's weight in them."""
    graph, best = problem.graph, problem.best.value
    if graph.m < max(_WORTH_TRYING, _LEAST_EDGES * graph.n):
        return None
    least = problem.weight // (_LIGHT * graph.m)
    if _share_from(graph.edges, least, 1 + graph.m // _SAMPLES) > _MOST_KEPT:
        return None
    edges = edges_from(least, graph.edges, work)
    degree = degrees(Graph(graph.n, edges), work)
    for _ in range(_MOST_PASSES):
        if not _has_weak(degree, best):
            return Graph(graph.n, edges) if len(edges) else None
        edges = edges[: _drop_weak(edges, degree, best)]
    return None


@kernel
def _share_from(edges: Table, least: int, step: int) -> float:
    """About what share of the edges weigh `least` or more."""
    count = 0
    for i in range(0, len(edges), step):
        count += edges[at(i), WEIGHT] >= least
    return count * step / len(edges)


@kernel
def _has_weak(degree: Column, best: int) -> bool:
    count = 0
    for v in range(len(degree)):
        count += 0 < degree[at(v)] < best
    return count > 0


@kernel
def _drop_weak(edges: Table, degree: Column, best: int) -> int:
    """Keep, and count, the edges whose ends both have a degree of `best` or more so far."""
    count = 0
    for i in range(len(edges)):
        both, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        u, v = at(first_of(both)), at(second_of(both))
        if min(degree[u], degree[v]) < best:
            degree[u] -= weight
            degree[v] -= weight
        else:
            edges[at(count), ENDS], edges[at(count), WEIGHT] = both, weight
            count += 1
    return count
