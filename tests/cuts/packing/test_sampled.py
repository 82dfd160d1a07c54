import numpy as np
import pytest
from scipy import stats

from comincut.cuts.hunt import Hunt
from comincut.cuts.packing.odds import binomial_bound, draws_needed
from comincut.cuts.packing.sampled import search_sampled
from comincut.cuts.packing.skeleton import skeleton
from comincut.cuts.problem import Problem
from comincut.cuts.search.searchers import search_trees, skim_trees
from comincut.progress import ignore
from tests.samples import graph_of, igraph_cut


@pytest.mark.parametrize(("weight", "probability"), [(1, 0.3), (40, 0.5), (10**12, 2e-11)])
def test_skeleton_weights_are_binomial(work, weight, probability):
    m = 20_000
    graph = graph_of(m + 1, 0, np.arange(1, m + 1), weight, work)
    kept = skeleton(graph, probability, 10**13, 5, work).edges[:, 1]
    counts = np.bincount(kept, minlength=100)
    counts[0] = m - len(kept)
    expected = stats.binom.cdf(np.arange(len(counts)), weight, probability)
    assert np.abs(np.cumsum(counts) / m - expected).max() < 0.015


@pytest.mark.parametrize("trials", [0, 1, 30, 5000, 10**12])
@pytest.mark.parametrize("risk", [0.2, 1e-9])
def test_binomial_bound_is_safe_and_close(trials, risk):
    probability = 100 / (trials + 150)
    bound, claimed = binomial_bound(trials, probability, risk)
    assert stats.binom.sf(bound, trials, probability) <= claimed * (1 + 1e-9) <= risk
    assert bound <= stats.binom.isf(risk / 20, trials, probability) + 1


@pytest.mark.parametrize(("trees", "bad"), [(1, 0), (10, 9), (500, 250)])
def test_draws_are_the_fewest_that_are_enough(trees, bad):
    draws, risk = draws_needed(trees, bad, 1e-4)
    assert risk == pytest.approx(stats.hypergeom.pmf(draws, trees, bad, draws))
    assert risk <= 1e-4 < stats.hypergeom.pmf(draws - 1, trees, bad, draws - 1)


def test_failures_are_no_more_common_than_reported(work):
    """Two cliques, with a cut between them that is barely lighter than a vertex."""
    u, v = np.triu_indices(24, 1)
    inside = u // 12 == v // 12
    graph = graph_of(24, u, v, np.where(inside, 1440, 115), work)
    minimum = igraph_cut(graph)
    assert minimum < Problem.start(graph, work).best.value
    failures, expected, runs = 0, 0.0, 60
    for seed in range(runs):
        hunt = Hunt(Problem.start(graph, work), skim_trees, search_trees, work, ignore)
        bound = search_sampled(hunt, 0.9, seed)
        assert 0 < bound <= 0.9
        failures, expected = failures + (hunt.best > minimum), expected + bound
    assert failures <= expected


def test_a_bound_that_is_far_too_high_is_lowered_at_once(work):
    u, v = np.triu_indices(12, 1)
    graph = graph_of(12, u, v, np.where(u // 6 == v // 6, 10**12, 1), work)
    hunt = Hunt(Problem.start(graph, work), skim_trees, search_trees, work, ignore)
    assert search_sampled(hunt, 1e-6, 0) <= 1e-6
    assert hunt.best == 36
