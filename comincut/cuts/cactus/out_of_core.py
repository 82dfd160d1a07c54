"""The cactus of a graph of any size, provided that what strict reductions leave fits in memory."""

from dataclasses import replace

from comincut.cuts.cactus.cactus import Cactus
from comincut.cuts.cactus.in_memory import bytes_needed, unweighed_cactus
from comincut.cuts.cactus.strict import strictly_reduced
from comincut.cuts.cut import Cut
from comincut.cuts.problem import Problem
from comincut.errors import InputError
from comincut.graphs.adjacency import MAX_ARCS
from comincut.graphs.graph import Graph
from comincut.primitives.lookup import gather
from comincut.progress import Progress, Report, ignore
from comincut.sizes import counted, in_bytes
from comincut.storage.workspace import WRITABLE_SHARE, Workspace


def find_cactus(
    graph: Graph, known: Cut, memory: int, work: Workspace, report: Report = ignore
) -> Cactus:
    """All minimum cuts. Any cut may be `known`, but a minimum one shrinks the graph most.

    Raises `InputError` if what is left needs more than `memory` bytes.
    """

    def fits(left: Graph) -> bool:
        return _memory_for(left) <= memory and 2 * left.m < MAX_ARCS

    report(Progress("reducing, keeping every minimum cut"))
    problem = strictly_reduced(replace(Problem.start(graph, work), best=known), fits, work)
    if not fits(problem.graph):
        raise InputError(_too_large(problem.graph, memory))
    report(Progress("building the cactus"))
    value, node, rows = unweighed_cactus(problem.graph, work, problem.best.value)
    if problem.graph is not graph:
        node = gather(node, problem.label, work)
    return Cactus.of(value, node, rows)


def _memory_for(graph: Graph) -> int:
    """Small scratch arrays take up to one share of the budget too."""
    return bytes_needed(graph) * WRITABLE_SHARE // (WRITABLE_SHARE - 1)


def _too_large(left: Graph, memory: int) -> str:
    size = f"{counted(left.n, 'vertex', 'vertices')} and {counted(left.m, 'edge')}"
    problem = f"to keep every minimum cut, the reductions must leave {size}"
    if 2 * left.m >= MAX_ARCS:
        return f"{problem}, and a cactus can be built for {MAX_ARCS // 2 - 1:,} edges at the most"
    needed = f"{-(-_memory_for(left) >> 20)}MiB"
    return f"{problem}, which need --memory {needed}, and there is only {in_bytes(memory)}"
