"""Exact reductions: contract what no cut lighter than the best so far needs to split."""

from collections.abc import Iterator
from dataclasses import replace

from comincut.cuts.heavy_edges import join_heavy_edges
from comincut.cuts.peeling import peel_forests
from comincut.cuts.problem import Problem
from comincut.graphs.contraction import Partition
from comincut.storage.workspace import Workspace

_LEAST_SHRINK = 1 / 16
_MOST_STALLS = 3


def reductions(problem: Problem, work: Workspace) -> Iterator[Problem]:
    """Ever smaller problems, one a round.

    All but a few rounds shrink the graph by a constant share, so together they cost a constant
    times the first, on regular graphs too.
    """
    while not problem.solved and problem.stalls < _MOST_STALLS:
        before = problem.graph
        for rule in (join_heavy_edges, _peel):
            if not problem.solved:
                problem = _merge(problem, rule(problem, work), work)
        after = problem.graph
        if after is before:
            return
        if after.n + after.m > (1 - _LEAST_SHRINK) * (before.n + before.m):
            problem = replace(problem, stalls=problem.stalls + 1)
        del before, after
        yield problem


def _peel(problem: Problem, work: Workspace) -> Partition | None:
    return peel_forests(problem.graph, problem.weight, problem.best.value, work)


def _merge(problem: Problem, merged: Partition | None, work: Workspace) -> Problem:
    if merged is None or merged.count == problem.graph.n:
        return problem
    return problem.contracted(merged, work)
