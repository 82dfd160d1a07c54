import numpy as np
import pytest

from comincut.cuts.reductions import arborescences
from comincut.cuts.reductions.arborescences import tie_to_root
from comincut.graphs.generators import generate
from comincut.graphs.graph import total_weight
from comincut.options import Options
from comincut.solver import solve
from tests.samples import dense_halves, every_cut, tiny_graph, weight_across


def tied(graph, best, work):
    return tie_to_root(graph, total_weight(graph.edges), best, work)


@pytest.fixture
def edges_read(monkeypatch):
    counts, spread = [], arborescences._spread
    monkeypatch.setattr(
        arborescences,
        "_spread",
        lambda edges, *rest: counts.append(len(edges)) or spread(edges, *rest),
    )
    return counts


def test_no_lighter_cut_splits_the_group(roomy, monkeypatch):
    for name, value in (("_HEAD_START", 0), ("_WORTHWHILE", 1e-9), ("_LEAST_FILL", 0)):
        monkeypatch.setattr(arborescences, name, value)
    rng, tested = np.random.default_rng(0), 0
    for number in range(3000):
        graph = tiny_graph(rng, roomy) if number % 2 else dense_halves(rng, roomy)
        if graph.n > 12:
            continue
        cuts = every_cut(graph)
        best = int(np.sort(cuts)[rng.integers(0, 4)]) + 1
        if groups := tied(graph, best, roomy):
            group = int((1 << np.flatnonzero(groups.label == 0)).sum())
            assert np.isin(np.flatnonzero(cuts < best) + 1 & group, [0, group]).all()
            assert len(np.unique(groups.label)) == groups.count < graph.n
            tested += 1
    assert tested > 300


@pytest.mark.parametrize(
    "family, shape, best",
    [
        ("regular", {}, 8),
        ("regular", {"degree": 16, "weights": (1000, 1000)}, 16_000),
        ("hypercube", {}, 14),
    ],
)
def test_a_few_passes_tie_most_of_an_expander(roomy, edges_read, family, shape, best):
    graph = generate(family, 16_384, roomy, **shape)
    assert tied(graph, best, roomy).count < graph.n / 4
    assert sum(edges_read) <= 8 * graph.m


@pytest.mark.parametrize("memory", [1 << 30, 3_000_000], ids=["in memory", "out of core"])
@pytest.mark.parametrize("cut", [1, 7])
def test_a_cut_just_below_the_degree_survives(roomy, memory, cut):
    graph = generate("planted", 40_000, roomy, degree=8, cut=cut)
    found = solve(graph, Options(memory=memory), roomy)
    assert (found.value, found.certified) == (cut, True)
    assert weight_across(graph, found.side) == cut


def test_they_tie_one_side_of_a_bridge(roomy):
    graph = generate("planted", 40_000, roomy, degree=8, cut=1)
    assert graph.n / 2 < tied(graph, 8, roomy).count < 2 * graph.n / 3


def test_a_regular_graph_that_does_not_fit_needs_no_tree(roomy):
    found = solve(generate("regular", 40_000, roomy), Options(memory=3_000_000), roomy)
    assert (found.value, found.certified, found.trees) == (8, True, 0)


def test_they_stop_after_a_pass_or_two_on_a_torus(roomy, edges_read):
    graph = generate("torus", 40_000, roomy)
    assert tied(graph, 4, roomy) is None
    assert 0 < sum(edges_read) <= 2 * graph.m
