import random
from fractions import Fraction

import networkx as nx
import pytest

from comincut import min_cut


def two_clusters(rng, inner, outer):
    graph = nx.complete_graph(10)
    for u, v, data in graph.edges(data=True):
        data["weight"] = inner() if (u < 5) == (v < 5) else outer()
    graph.remove_edges_from(rng.sample(list(graph.edges), 8))
    return graph


def exact_minimum(graph):
    exact = nx.Graph()
    exact.add_weighted_edges_from((u, v, Fraction(w)) for u, v, w in graph.edges(data="weight"))
    return nx.stoer_wagner(exact)[0]


@pytest.mark.parametrize("engine", ["oblivious", "semi-external"])
@pytest.mark.parametrize("span", [0, 6, 12, 300])
def test_within_the_tolerance_of_exact_arithmetic(engine, span):
    for seed in range(8):
        rng = random.Random(seed)
        graph = two_clusters(
            rng,
            lambda rng=rng: rng.random() * 10 ** rng.uniform(-span, span),
            lambda rng=rng: rng.random() * 10.0**-span / 10,
        )
        cut = min_cut(graph, engine=engine, reduce=seed % 2 == 0)
        own = sum(Fraction(graph.edges[u, v]["weight"]) for u, v, _ in cut.cut_edges)
        assert cut.value == float(own)
        assert 1 <= own / exact_minimum(graph) <= 1 + cut.relative_error + 1e-15
        assert cut.relative_error <= 1e-9


def test_tiny_weights_are_told_apart_beside_huge_ones(tmp_path):
    ring = [1e12, 3e-12, 1e12, 1e-12, 1e12, 2e-12, 1e12, 2.000001e-12]
    edges = [(i, (i + 1) % 8, weight) for i, weight in enumerate(ring)]
    cut = min_cut(edges, workdir=tmp_path)
    assert cut.cut_edges == [(3, 4, 1e-12), (5, 6, 2e-12)]
    assert cut.value == 1e-12 + 2e-12
    assert not list(tmp_path.iterdir())


def test_decimals_are_exact():
    cut = min_cut([(0, 1, 0.1), (1, 2, 5), (2, 3, 0.2), (3, 0, 5)])
    assert (cut.value, cut.relative_error) == (0.3, 0)


def test_a_disconnected_graph_and_its_largest_component():
    edges = [("x", "y", 1 / 3), ("a", "b", 1e12 / 7), ("b", "c", 1e-12 / 7)]
    assert min_cut(edges).value == 0
    assert min_cut(edges, largest_component=True).cut_edges == [("b", "c", 1e-12 / 7)]


@pytest.mark.parametrize("inner", [1e6, 0.02])
def test_a_cut_of_many_light_edges_in_a_heavy_graph(inner):
    rng, half = random.Random(1), 300
    graph = nx.complete_graph(2 * half)
    for u, v, data in graph.edges(data=True):
        data["weight"] = (1 + rng.random()) * (inner if (u < half) == (v < half) else 1e-6)
    cut = min_cut(graph)
    assert cut.side_sizes == (half, half)
    assert cut.relative_error <= 1e-9


def test_a_gap_that_cannot_be_closed_is_stated(monkeypatch):
    for module in ("api.solving", "real_weights"):
        monkeypatch.setattr(f"comincut.{module}.TOLERANCE", 1e-30)
    rng = random.Random(0)
    ring = [(i, (i + 1) % 2000, 1 + rng.random()) for i in range(2000)]
    with pytest.warns(UserWarning, match="within a relative"):
        cut = min_cut([*ring, *((i, (i + 2) % 2000, 1e-25) for i in range(2000))])
    assert 0 < cut.relative_error < 1e-9
