"""Rounds of the reductions that stream the edges, and so work out of core."""

from collections.abc import Iterator
from dataclasses import replace

from comincut.cuts.problem import Problem
from comincut.cuts.reductions.forests import peel_forests
from comincut.cuts.reductions.heavy_edges import join_heavy_edges
from comincut.graphs.contraction import Partition
from comincut.storage.workspace import Workspace

LEAST_SHRINK = 1 / 16  # the share of a graph that a round must remove to pay for itself
_MOST_STALLS = 3


def reductions(problem: Problem, work: Workspace) -> Iterator[Problem]:
    """Ever smaller problems, one a round."""
    while True:
        for smaller in _rounds(problem, work):
            problem = smaller
            yield problem
        if (lucky := _gamble(problem, work)) is None:
            return
        problem = lucky
        yield problem


def _gamble(problem: Problem, work: Workspace) -> Problem | None:
    """Reduce as if a cut were known at a quarter of the mean degree, after Matula.

    Peeling shrinks any graph for a bound that low, though the best cut is too heavy for it. If a
    lighter cut then turns up, all that was contracted is justified. By sorts, the forests would
    cost more than the trees that they save.
    """
    hope = problem.weight // (2 * problem.graph.n)
    if problem.solved or not work.semi_external or not 1 < hope < problem.best.value:
        return None
    trial = replace(problem, best=replace(problem.best, value=hope), stalls=0)
    for smaller in _rounds(trial, work):
        trial = smaller
    return trial if trial.best.value < hope else None


def _rounds(problem: Problem, work: Workspace) -> Iterator[Problem]:
    """All but a few shrink the graph by a constant share, so the first bounds their total cost."""
    while not problem.solved and problem.stalls < _MOST_STALLS:
        before = problem.graph
        for rule in (join_heavy_edges, _peel):
            if not problem.solved:
                problem = _merge(problem, rule(problem, work), work)
        after = problem.graph
        if after is before:
            return
        if after.n + after.m > (1 - LEAST_SHRINK) * (before.n + before.m):
            problem = replace(problem, stalls=problem.stalls + 1)
        del before, after
        yield problem


def _peel(problem: Problem, work: Workspace) -> Partition | None:
    return peel_forests(problem.graph, problem.weight, problem.best.value, work)


def _merge(problem: Problem, merged: Partition | None, work: Workspace) -> Problem:
    if merged is None or merged.count == problem.graph.n:
        return problem
    return problem.contracted(merged, work)
