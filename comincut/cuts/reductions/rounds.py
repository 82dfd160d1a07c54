"""Which reduction runs next. That depends on the problem alone, so a saved one can be resumed."""

from comincut.cuts.problem import Problem
from comincut.cuts.reductions.in_memory import has_room, reduce_in_memory
from comincut.cuts.reductions.streaming import reduce_by_streaming
from comincut.progress import Progress, Report, ignore
from comincut.storage.workspace import Workspace

_WORTH_STREAMING = 1 << 15  # vertices: on fewer, listing the arcs costs no more than peeling


def reduced(problem: Problem, work: Workspace, report: Report = ignore) -> Problem | None:
    """The problem after one more round, or `None` if the trees must take it as it is."""
    if problem.solved:
        return None
    in_memory = has_room(problem, work)
    is_promising = not problem.stalls and problem.steps_left is None
    size = problem.graph.m if problem.best.value == 1 else problem.graph.n  # 1 takes one forest
    if not in_memory or (is_promising and size > _WORTH_STREAMING):
        report(Progress("reducing"))
        if smaller := reduce_by_streaming(problem, work):
            return smaller
    return reduce_in_memory(problem, work, report) if in_memory else None
