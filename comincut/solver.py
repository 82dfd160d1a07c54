"""The pipeline: bound, reduce, pack and search, and check the result."""

import math
from dataclasses import dataclass, replace
from functools import partial

from comincut.checkpoint import Checkpoint
from comincut.cuts.cut import Cut, cut_around
from comincut.cuts.hunt import Hunt
from comincut.cuts.packing.certificate import Certificate
from comincut.cuts.packing.sampled import search_sampled, usual_draws
from comincut.cuts.problem import Problem
from comincut.cuts.reductions.in_memory import heap_needed
from comincut.cuts.reductions.rounds import reduced
from comincut.cuts.search.searchers import Searcher, search_trees, skim_trees
from comincut.cuts.short_way import short_cut
from comincut.engines import choose_engine, engine_name
from comincut.errors import InputError, InternalError
from comincut.graphs.cut_value import cut_edges
from comincut.graphs.graph import Graph, total_weight
from comincut.options import Options
from comincut.primitives.scan import item, total
from comincut.progress import Progress, Report, ignore
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import OutOfTime, Workspace

UNPROVEN = "none"


@dataclass(frozen=True)
class Solution:
    """A cut, with vertex 0 on side 0, the rows of the graph that it cuts, and how it was proven.

    If time ran out, the `method` is `UNPROVEN`, and only the `lower_bound` is certain.
    """

    value: int
    side: Column
    edges: Table
    lower_bound: int
    failure_probability: float
    method: str
    trees: int
    engine: str

    @property
    def certified(self) -> bool:
        return self.failure_probability == 0


def solve(
    graph: Graph,
    options: Options,
    work: Workspace,
    *,
    report: Report = ignore,
    checkpoint: Checkpoint | None = None,
    searcher: Searcher | None = None,
    deadline: float | None = None,
) -> Solution:
    """The minimum cut of a graph. `searcher` runs the two-respecting searches elsewhere.

    Past the `deadline`, by `time.monotonic`, it returns the best cut so far.
    Costs O(m log^4 n / B) misses on the oblivious engine.
    """
    if graph.n < 2:
        raise InputError(f"a cut needs at least two vertices, and the graph has {graph.n}")
    choose_engine(work, graph.n, options)
    report(Progress("bounding"))
    is_plain = options.reduce and checkpoint is None and deadline is None
    if is_plain and (found := short_cut(graph, work)):
        cut, edges, method = found
        _require(cut, edges, has_two_sides=total(cut.side) > 0)
        return Solution(cut.value, cut.side, edges, cut.value, 0.0, method, 0, engine_name(work))
    if options.reduce:
        work.expect(heap_needed(graph))
    searcher = searcher or partial(search_trees, prune=options.reduce)
    hunt = Hunt(Problem.start(graph, work), skim_trees, searcher, work, report)
    if checkpoint:
        checkpoint.attach(hunt)
    try:
        work.deadline = deadline
        while (failure := _attempt(hunt, options, checkpoint)) is None:
            hunt.problem = replace(hunt.problem, stalls=0)
        method = hunt.problem.proof or "trees"
    except OutOfTime:
        failure, method = 1.0, UNPROVEN
        if checkpoint:
            checkpoint.keep()
    finally:
        work.deadline = None
    if not failure:
        hunt.lower_bound = hunt.best
    hunt.report(Progress("checking"))
    side, edges = _checked(graph, hunt.problem.best, work)
    proof = hunt.lower_bound, failure, method, hunt.trees
    return Solution(hunt.best, side, edges, *proof, engine_name(work))


def _attempt(hunt: Hunt, options: Options, checkpoint: Checkpoint | None) -> float | None:
    """The failure probability, or `None` if the bound has halved, so that reducing pays again."""
    if options.reduce:
        while smaller := reduced(hunt.problem, hunt.work, hunt.report):
            hunt.problem = smaller
            if checkpoint and not smaller.solved:
                checkpoint.save(hunt)
    if hunt.problem.solved:
        return 0.0
    bound, certificate = hunt.best, Certificate(hunt, options.seed)
    if certificate.try_skims(0 if options.packing == "sampled" else 2):
        return 0.0
    if options.reduce and 2 * hunt.best <= bound:
        return None
    risk = options.failure_probability or min(1e-6, 1 / len(hunt.problem.label))
    patience = math.inf if options.packing == "certified" else usual_draws(risk)
    if options.packing != "sampled" and certificate.complete(patience):
        return 0.0
    del certificate
    return search_sampled(hunt, risk, options.seed)


def _checked(graph: Graph, cut: Cut, work: Workspace) -> tuple[Column, Table]:
    """The sides, with vertex 0 on side 0, and the input's own edges that confirm the cut."""
    if item(cut.side, 0):
        cut = cut_around(0, cut.value, cut.side, work)
    has_two_sides, edges = total(cut.side) > 0, cut_edges(graph, cut.side, work)
    _require(cut, edges, has_two_sides)
    return cut.side, edges


def _require(cut: Cut, edges: Table, has_two_sides: bool) -> None:
    value = total_weight(edges)
    if value != cut.value or not has_two_sides:
        raise InternalError(f"the cut found should weigh {cut.value}, but its sides give {value}")
