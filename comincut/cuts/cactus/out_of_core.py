"""The cactus of a graph of any size, provided that what strict reductions leave fits in memory."""

from dataclasses import replace
from functools import partial

import numpy as np

from comincut.cuts.cactus.cactus import Cactus
from comincut.cuts.cactus.in_memory import bytes_needed, cactus_between, cactus_in_memory
from comincut.cuts.cactus.strict import strictly_reduced
from comincut.cuts.cut import Cut
from comincut.cuts.problem import Problem
from comincut.errors import InputError
from comincut.graphs.adjacency import MAX_ARCS
from comincut.graphs.degrees import degrees
from comincut.graphs.graph import Graph
from comincut.primitives.lookup import gather
from comincut.primitives.scan import smallest
from comincut.progress import Progress, Report, ignore
from comincut.sizes import counted, in_bytes
from comincut.storage.workspace import WRITABLE_SHARE, Workspace

_BUILDING = Progress("building the cactus")


def find_cactus(
    graph: Graph, known: Cut, memory: int, work: Workspace, report: Report = ignore
) -> Cactus:
    """All minimum cuts. Any cut may be `known`, but a minimum one shrinks the graph most.

    Raises `InputError` if what is left needs more than `memory` bytes.
    """
    report(Progress("reducing, keeping every minimum cut"))
    problem = replace(Problem.start(graph, work), best=known)
    problem = strictly_reduced(problem, partial(_fits, memory=memory), work)
    if not _fits(problem.graph, memory):
        raise InputError(_too_large(problem.graph, memory))
    report(_BUILDING)
    left = cactus_in_memory(problem.graph, work, problem.best.value)
    if problem.graph is graph:
        return left
    return Cactus.of(left.value, gather(left.node, problem.label, work), left.rows)


def cactus_of_regular(graph: Graph, memory: int, work: Workspace, report: Report) -> Cactus | None:
    """All minimum cuts, if most vertices are such cuts: nothing would then contract.

    The sweep proves the value by itself, so no solve is needed. `None` for any other graph.
    """
    if not _fits(graph, memory):
        return None
    degree = degrees(graph, work)
    least = smallest(degree)[0]
    if not least or 2 * np.count_nonzero(degree == least) <= graph.n:
        return None
    del degree
    report(_BUILDING)
    return cactus_between(least, least, graph, work)


def _fits(graph: Graph, memory: int) -> bool:
    return _memory_for(graph) <= memory and 2 * graph.m < MAX_ARCS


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
