from collections import Counter

import numpy as np
import pytest

from comincut.cuts.problem import Problem
from comincut.cuts.reductions import backbone
from comincut.cuts.reductions.backbone import reduce_backbone
from comincut.cuts.reductions.in_memory import budget
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.progress import ignore
from comincut.solver import solve
from tests.samples import (
    every_cut,
    graph_of,
    heavy_clusters,
    igraph_cut,
    tiny_graph,
    unpacked,
    weight_across,
)


@pytest.fixture
def eager(monkeypatch):
    for name, value in (("_WORTH_TRYING", 1), ("_LEAST_EDGES", 0), ("_MOST_KEPT", 1)):
        monkeypatch.setattr(backbone, name, value)


def minimum(graph):
    return every_cut(graph).min() if graph.n <= 12 else igraph_cut(graph)


def test_alone_it_keeps_the_minimum(roomy, eager):
    rng, outcomes = np.random.default_rng(0), Counter()
    for number in range(1500):
        largest = (6, 9, None)[number % 3]
        graph = heavy_clusters(rng, roomy, largest) if largest else tiny_graph(rng, roomy)
        before = Problem.start(graph, roomy)
        if before.solved or not (after := reduce_backbone(before, roomy, ignore)):
            continue
        assert after.best.value == weight_across(graph, after.best.side)
        rest = [] if after.solved else [minimum(after.graph)]
        assert min([after.best.value, *rest]) == minimum(graph)
        outcomes[after.graph.n < graph.n, after.best.value < before.best.value] += 1
    assert min(outcomes[True, True], outcomes[True, False], outcomes[False, False]) > 30


@pytest.mark.parametrize("family, shape", [("noi", {"clusters": 10}), ("pr", {})])
def test_heavy_clusters_collapse_in_a_pass_or_two(roomy, family, shape):
    graph = generate(family, 440, roomy, **shape)
    after = reduce_backbone(Problem.start(graph, roomy), roomy, ignore)
    assert after.graph.n < 40
    assert budget(graph) - after.steps_left < 2 * graph.m
    assert solve(graph, Options(), roomy).value == igraph_cut(graph)


def test_even_weights_have_no_backbone(roomy):
    assert not reduce_backbone(Problem.start(generate("noi", 400, roomy), roomy), roomy, ignore)


def test_its_credit_stops_it_at_a_wide_cut_inside_the_backbone(roomy):
    """Four clusters that edges of middling weight hold together, among many far lighter ones."""
    rng, n = np.random.default_rng(1), 800
    u, v, _ = unpacked(generate("complete", n, roomy))
    chance = rng.random(len(u))
    weights = np.where(u % 4 == v % 4, 1000 * (chance < 0.15), 30 * (chance < 0.1)) + 1
    graph = graph_of(n, u, v, weights, roomy)
    after = reduce_backbone(Problem.start(graph, roomy), roomy, ignore)
    assert after.graph.n == n
    assert graph.m // 2 < budget(graph) - after.steps_left < 2 * graph.m
