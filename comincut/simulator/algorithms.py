"""What a simulation runs: the solver as it ships, the paper's schedule of trees, or a control."""

import math
import random
from functools import partial

from comincut.cuts.packing.greedy import Disconnected, Packing
from comincut.cuts.packing.skeleton import skeleton
from comincut.cuts.problem import Problem
from comincut.cuts.search.searchers import Searcher, search_trees
from comincut.errors import InternalError
from comincut.graphs.cut_value import cut_value
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.primitives.hashing import subseed
from comincut.progress import Progress, Report
from comincut.runtime.records import Column
from comincut.simulator.result import Algorithm
from comincut.simulator.sequential import sequential_minimum_path
from comincut.simulator.stoer_wagner import stoer_wagner
from comincut.solver import solve
from comincut.storage.workspace import Workspace

_SKELETON_CUT = 2  # times log2 n: what the skeleton keeps of the lightest vertex's weight


def run(
    algorithm: Algorithm,
    graph: Graph,
    trees: int | None,
    seed: int,
    work: Workspace,
    report: Report,
) -> tuple[int, int]:
    """The lightest cut's value, and how many trees were looked through for it."""
    if algorithm == "stoer-wagner":
        report(Progress("running Stoer-Wagner"))
        return stoer_wagner(graph, work), 0
    searcher: Searcher = search_trees
    if algorithm == "sequential":
        searcher = partial(search_trees, run_batch=sequential_minimum_path)
    if trees is not None:
        return _search_as_the_paper_does(graph, trees, seed, searcher, work, report)
    options = Options(seed=seed, threads=1, engine="oblivious", reduce=False)
    solution = solve(graph, options, work, report=report, searcher=searcher)
    return solution.value, solution.trees


def _search_as_the_paper_does(
    graph: Graph, count: int, seed: int, searcher: Searcher, work: Workspace, report: Report
) -> tuple[int, int]:
    """Search `count` trees of a packing in a skeleton, whatever the earlier ones have shown."""
    problem = Problem.start(graph, work)
    best = problem.best
    probability = _SKELETON_CUT * math.log2(graph.n) / max(best.value, 1)
    while True:
        try:
            sample = skeleton(graph, probability, best.value, subseed(seed, probability), work)
            trees = _draw_trees(sample, count, seed, work, report)
            break
        except Disconnected:
            if probability >= 1:
                return 0, 0
            probability *= 2
    for done, cut in enumerate(searcher(graph, problem.degree, trees, work), 1):
        best = min(best, cut, key=lambda found: found.value)
        report(Progress("searching trees", done, count))
    if cut_value(graph, best.side, work) != best.value:
        raise InternalError(f"the sides of the cut found do not weigh {best.value}")
    return best.value, len(trees)


def _draw_trees(
    graph: Graph, count: int, seed: int, work: Workspace, report: Report
) -> list[Column]:
    """Pack until some edge is in `count` trees for each unit of weight, and draw that many.

    With a minimum cut and a `count` of order log n, this packs the paper's O(log^2 n) trees.
    """
    packing, chance = Packing(graph, seed, work), random.Random(subseed(seed, "draws"))
    drawn = [next(packing) for _ in range(count)]
    while packing.peaks[-1] < count:
        report(Progress("packing trees", len(packing.peaks)))
        drawn.append(next(packing))
        if (dropped := chance.randrange(len(packing.peaks))) < count:
            drawn[dropped] = drawn[-1]
        drawn.pop()
    return drawn
