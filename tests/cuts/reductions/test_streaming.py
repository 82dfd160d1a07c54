import numpy as np
import pytest

from comincut.cuts.problem import Problem
from comincut.cuts.reductions.rounds import reduced
from comincut.cuts.reductions.streaming import reduce_by_streaming
from comincut.graphs.generators import generate
from tests.samples import graph_of, hard_graph, igraph_cut, unpacked, weight_across


def reductions(problem, work):
    while problem := reduce_by_streaming(problem, work):
        yield problem


def test_every_round_keeps_the_minimum(work):
    rng, rounds = np.random.default_rng(4), 0
    for number in range(400):
        graph = hard_graph(rng, work)
        if number % 2:  # sparse, so that many edges carry half of a degree
            u, v = np.concatenate([np.arange(30), rng.integers(0, 30, 8)]), np.arange(1, 39) % 30
            graph = graph_of(30, u, v, rng.integers(2, 5, 38), work)
        minimum = igraph_cut(graph)
        for problem in reductions(Problem.start(graph, work), work):
            rounds += 1
            assert problem.best.value == weight_across(graph, problem.best.side)
            assert problem.best.value == minimum or igraph_cut(problem.graph) == minimum
    assert rounds > 300


@pytest.mark.parametrize("family", ["torus", "hypercube", "regular", "complete"])
def test_regular_graphs_take_few_rounds(work, family):
    problem = Problem.start(generate(family, 256, work), work)
    assert len(list(reductions(problem, work))) <= 3


def test_a_random_graph_collapses(work):
    *_, last = reductions(Problem.start(generate("random", 5000, work, degree=24), work), work)
    assert last.solved


def test_no_gamble_is_made_on_a_sparse_graph_that_fits(roomy, monkeypatch):
    monkeypatch.setattr("comincut.cuts.reductions.forests.peel_nested", None)
    assert not reduce_by_streaming(
        Problem.start(generate("weighted-cycles", 5000, roomy), roomy), roomy
    )


def test_a_gamble_on_one_expander_contracts_nothing(roomy, monkeypatch):
    problem = Problem.start(generate("regular", 10_000, roomy, degree=64), roomy)
    monkeypatch.setattr(Problem, "contracted", None)
    assert not reduce_by_streaming(problem, roomy)


@pytest.mark.parametrize("family, shape", [("regular", {}), ("planted", {"degree": 32, "cut": 5})])
def test_a_sparse_regular_graph_is_streamed_early(roomy, family, shape):
    graph = generate(family, 2500, roomy, **shape)
    smaller = reduced(Problem.start(graph, roomy), roomy)
    assert smaller.steps_left is None and smaller.graph.n < graph.n // 2


def test_a_gamble_finds_a_small_side(roomy):
    rng, n, few = np.random.default_rng(0), 10_000, 100
    u, v, _ = unpacked(generate("regular", n, roomy, degree=64))
    a, b = np.triu_indices(few, 1)
    name = rng.permutation(n + few)
    u, v = name[np.r_[u, n + a, 0:3]], name[np.r_[v, n + b, n : n + 3]]
    graph = graph_of(n + few, u, v, np.ones(len(u), np.int64), roomy)
    assert reduce_by_streaming(Problem.start(graph, roomy), roomy).best.value == 3


@pytest.mark.parametrize(
    "n, memory",
    [(20_000, 1 << 30), (5000, 3_000_000), (5000, 300_000)],
    ids=["by seeds", "in one pass", "a pass a forest"],
)
def test_a_light_cut_between_regular_halves_needs_no_tree(work, n, memory):
    graph = generate("planted", n, work, degree=32, cut=5)
    work.direct_bytes = memory
    *_, last = reductions(Problem.start(graph, work), work)
    assert last.solved
    assert last.best.value == weight_across(graph, last.best.side) == 5
