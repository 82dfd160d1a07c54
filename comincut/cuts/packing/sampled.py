"""The sampled packing: pack trees in a skeleton, and search a few of them, drawn at random.

A round can miss a lighter cut in two ways: the skeleton keeps improbably much of it, or every tree
drawn crosses it three times or more. Each round gets half of the failure probability that is left.
"""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from comincut.cuts.hunt import Hunt
from comincut.cuts.packing.greedy import Disconnected, Packing
from comincut.cuts.packing.odds import binomial_bound, draws_needed
from comincut.cuts.packing.skeleton import skeleton
from comincut.graphs.graph import Graph
from comincut.primitives.hashing import subseed
from comincut.progress import Progress
from comincut.runtime.records import Column

_SAMPLE_PER_NAT = 48  # p * best, for each factor of e in the odds against failure
_TREES_PER_DRAW = 8  # packing more than this saves fewer searches than it costs
_PROBES = 3


@dataclass(frozen=True)
class _Plan:
    """Search `draws` of the first `trees` trees. No `failure` means that this proves nothing."""

    trees: int
    draws: int
    failure: float | None


def usual_draws(failure_probability: float) -> float:
    """About how many trees the sampled packing searches, where half of its trees are good."""
    return 1.25 * (2 - math.log2(failure_probability))


def search_sampled(hunt: Hunt, failure_probability: float, seed: int) -> float:
    """Search a connected graph, and return a bound on the probability that a lighter cut exists."""
    spent, attempt = 0.0, 0
    while True:
        share = failure_probability / (2 << attempt)
        own_seed = subseed(seed, "skeleton", attempt)
        sample = _SAMPLE_PER_NAT * -math.log(share / 2) * 2**attempt
        probability = min(1.0, sample / hunt.best)
        graph = skeleton(hunt.problem.graph, probability, hunt.best, own_seed, hunt.work)
        plan = _plan(hunt, graph, own_seed, probability, share, 8 << attempt)
        for _ in hunt.through(_draw(hunt, graph, own_seed, plan), hunt.search, plan.draws):
            pass
        if plan.failure is not None:
            return plan.failure and spent + plan.failure
        spent, attempt = spent + share, attempt + 1


def _plan(
    hunt: Hunt, graph: Graph, seed: int, probability: float, share: float, patience: int
) -> _Plan:
    """Pack until few enough draws will do, or until the fullest edge has `patience` trees."""
    kept, overrun = binomial_bound(hunt.best - 1, probability, share / 2)
    packing = Packing(graph, seed, hunt.work)
    try:
        while True:
            next(packing)
            trees = len(packing.peaks)
            hunt.report(Progress("packing trees", trees))
            # Every tree crosses the cut, and a bad one does so twice more.
            bad = max(0, (math.floor(kept * packing.peaks[-1]) - trees) // 2)
            if bad < trees:
                draws, missed = draws_needed(trees, bad, share - overrun)
                if draws <= max(usual_draws(2 * share), trees / _TREES_PER_DRAW):
                    return _Plan(trees, draws, overrun + missed)
            elif packing.peak_load >= patience:
                return _Plan(trees, min(trees, _PROBES), None)
    except Disconnected as split:
        # The skeleton kept nothing of these cuts, so they are likely to be far lighter.
        pieces = hunt.problem.contracted(split.components, hunt.work)
        hunt.problem = replace(hunt.problem, best=pieces.best)
        return _Plan(0, 0, None)


def _draw(hunt: Hunt, graph: Graph, seed: int, plan: _Plan) -> Iterator[Column]:
    """Pack the same trees again, which takes less space than keeping them all."""
    drawn = set(random.Random(subseed(seed, "draws")).sample(range(plan.trees), plan.draws))
    trees = islice(Packing(graph, seed, hunt.work), max(drawn, default=-1) + 1)
    return (tree for number, tree in enumerate(trees) if number in drawn)
