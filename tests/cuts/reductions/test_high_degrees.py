import networkx as nx
import numpy as np
import pytest

from comincut import min_cut
from comincut.cuts.reductions.high_degrees import degrees_suffice
from comincut.graphs.degrees import degrees
from tests.samples import every_cut, graph_of


def test_it_holds_only_where_no_cut_beats_a_degree(roomy):
    rng, held, beaten = np.random.default_rng(0), 0, 0
    for _ in range(600):
        n, low = rng.integers(4, 11), rng.choice([1, 3, 10**15])
        u, v = np.triu_indices(n, 1)
        kept = rng.random(len(u)) < np.where((u < n // 2) == (v < n // 2), 0.98, rng.random())
        graph = graph_of(n, u[kept], v[kept], low + rng.integers(0, 2, kept.sum()), roomy)
        least, minimum = degrees(graph, roomy).min(), every_cut(graph).min()
        holds = degrees_suffice(n, least, graph.heaviest)
        assert minimum == least or not holds
        held, beaten = held + holds, beaten + (minimum < least)
    assert min(held, beaten) > 50


@pytest.mark.parametrize("engine", ["oblivious", "semi-external"])
@pytest.mark.parametrize("half", [6, 100])
def test_two_matched_cliques_are_just_dense_enough(half, engine):
    graph = nx.cartesian_product(nx.complete_graph(half), nx.path_graph(2))
    cut = min_cut(graph, engine=engine)
    assert (cut.value, cut.method, cut.certified) == (half, "degrees", True)
    graph.remove_edges_from([((v, 0), (v, 1)) for v in (0, 1)])
    assert min_cut(graph, engine=engine).value == half - 2


def test_no_reduce_skips_it():
    assert min_cut(nx.complete_graph(8), reduce=False).method == "trees"
