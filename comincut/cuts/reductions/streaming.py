"""Rounds of the reductions that stream the edges, and so work out of core."""

from dataclasses import replace

import numpy as np

from comincut.cuts.problem import Problem
from comincut.cuts.reductions.arborescences import tie_to_root
from comincut.cuts.reductions.forests import peel_expander, peel_forests
from comincut.cuts.reductions.heavy_edges import join_heavy_edges
from comincut.cuts.reductions.in_memory import has_room
from comincut.graphs.contraction import Partition
from comincut.primitives.forms import semi_external_form
from comincut.storage.workspace import Workspace

LEAST_SHRINK = 1 / 16  # the share of a graph that a round must remove to pay for itself
_MOST_STALLS = 3
_MOST_HOPED = 12  # edges of mean weight, if the graph fits: flows cost no more than such forests


def reduce_by_streaming(problem: Problem, work: Workspace) -> Problem | None:
    """One round, or else what suits a regular graph, or `None` if nothing gets anywhere."""
    return _round(problem, work) or reduce_regular(problem, work)


def _reduce_regular_directly(problem: Problem, work: Workspace) -> Problem | None:
    return None if problem.solved else _gamble(problem, work) or _tie(problem, work)


@semi_external_form(_reduce_regular_directly)
def reduce_regular(problem: Problem, work: Workspace) -> Problem | None:
    """A gamble, or directed trees. By sorts, they would cost more than the searches they save."""
    return None


def _tie(problem: Problem, work: Workspace) -> Problem | None:
    merged = tie_to_root(problem.graph, problem.weight, problem.best.value, work)
    return replace(_merge(problem, merged, work), stalls=0).credited("forests") if merged else None


def _gamble(problem: Problem, work: Workspace) -> Problem | None:
    """Reduce as if a cut were known at a quarter of the mean degree, after Matula.

    Peeling shrinks any graph for a bound that low, though the best cut is too heavy for it. If a
    lighter cut then turns up, all that was contracted is justified. If the graph fits in memory,
    flows would find that cut too, so the gamble has to be a cheap one.
    """
    graph, weight = problem.graph, problem.weight
    hope, fits = weight // (2 * graph.n), has_room(problem, work)
    if fits:
        hope = min(hope, _MOST_HOPED * weight // max(1, graph.m))
    if not 1 < hope < problem.best.value:
        return None
    trial = replace(problem, best=replace(problem.best, value=hope), stalls=0)
    if fits:
        merged = peel_expander(graph, weight, hope, work)
        if not merged or _is_one_lump(merged):
            return None
        trial = _merge(trial, merged, work).credited("forests")
    while smaller := _round(trial, work):
        trial = smaller
    return trial if trial.best.value < hope else None


def _is_one_lump(merged: Partition) -> bool:
    """Whether just one group has grown. Each side of a light cut would have had seeds."""
    return int(np.count_nonzero(np.bincount(merged.label) > 1)) < 2


def _round(problem: Problem, work: Workspace) -> Problem | None:
    """All but a few shrink the graph by a constant share, so the first bounds their total cost."""
    if problem.solved or problem.stalls >= _MOST_STALLS:
        return None
    before = problem.graph.n + problem.graph.m
    for name, rule in (("heavy edges", join_heavy_edges), ("forests", _peel)):
        if not problem.solved:
            problem = _merge(problem, rule(problem, work), work).credited(name)
    after = problem.graph.n + problem.graph.m
    if after == before:
        return None
    return replace(problem, stalls=problem.stalls + (after > (1 - LEAST_SHRINK) * before))


def _peel(problem: Problem, work: Workspace) -> Partition | None:
    return peel_forests(problem.graph, problem.weight, problem.best.value, work)


def _merge(problem: Problem, merged: Partition | None, work: Workspace) -> Problem:
    if merged is None or merged.count == problem.graph.n:
        return problem
    return problem.contracted(merged, work)
