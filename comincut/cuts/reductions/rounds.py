"""Which reduction runs next. That depends on the problem alone, so a saved one can be resumed."""

from collections.abc import Callable
from dataclasses import replace

from comincut.cuts.problem import Problem
from comincut.cuts.reductions.backbone import reduce_backbone
from comincut.cuts.reductions.high_degrees import degrees_suffice
from comincut.cuts.reductions.in_memory import has_room, reduce_in_memory
from comincut.cuts.reductions.streaming import reduce_by_streaming, reduce_regular
from comincut.cuts.short_way import MOST_ITEMS
from comincut.progress import Progress, Report, ignore
from comincut.storage.workspace import Workspace

_WORTH_STREAMING = 1 << 15  # vertices: on fewer, listing the arcs costs no more than peeling
_WORTH_IF_REGULAR = 1 << 10  # vertices: flows have long ways to go in a sparse regular graph
_SPARSE = 64  # edges for each vertex
_REGULAR = 0.85  # times the mean degree, for the best cut
_WORTH_ONE_FOREST = 1 << 15  # edges: a bound of 1 takes no more


def reduced(problem: Problem, work: Workspace, report: Report = ignore) -> Problem | None:
    """The problem after one more round, or `None` if the trees must take it as it is."""
    if problem.solved:
        return None
    if degrees_suffice(problem.graph.n, problem.best.value, problem.graph.heaviest):
        return replace(problem, proof="degrees")
    if not has_room(problem, work):
        report(Progress("reducing"))
        return reduce_by_streaming(problem, work)
    if stream := _streaming_for(problem):
        report(Progress("reducing"))
        if smaller := stream(problem, work):
            return smaller
    if problem.steps_left is None and (tried := reduce_backbone(problem, work, report)):
        return tried
    return reduce_in_memory(problem, work, report)


def _streaming_for(problem: Problem) -> Callable[[Problem, Workspace], Problem | None] | None:
    """What to try first on a graph that fits in memory, if anything."""
    graph, best = problem.graph, problem.best.value
    if problem.stalls or problem.steps_left is not None:
        return None
    if graph.n > _WORTH_STREAMING or (best == 1 and graph.m > _WORTH_ONE_FOREST):
        return reduce_by_streaming
    has_long_ways = graph.n > _WORTH_IF_REGULAR and MOST_ITEMS < graph.m <= _SPARSE * graph.n
    if has_long_ways and best * graph.n >= _REGULAR * 2 * problem.weight:
        return reduce_regular
    return None
