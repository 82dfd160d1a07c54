import numpy as np
import pytest

from comincut.graphs.ranks import RANK, ranked_at_random, rows_of
from comincut.graphs.spanning_forest import components, minimum_spanning_forest
from tests.samples import graph_of, igraph_of

SIZES = [(2, 0), (2, 1), (30, 20), (30, 3000), (3000, 1000), (3000, 5000), (40_000, 200_000)]


def random_graph(n, m, work):
    rng = np.random.default_rng(n + m)
    return graph_of(n, rng.integers(0, n, m), rng.integers(0, n, m), 1, work)


def same_groups(partition, membership):
    pairs = set(zip(partition.label.tolist(), membership, strict=True))
    numbered = set(partition.label.tolist()) == set(range(partition.count))
    return numbered and len(pairs) == partition.count == len(set(membership))


@pytest.mark.parametrize(("n", "m"), SIZES)
def test_forest_and_components_are_igraphs(work, n, m):
    graph = random_graph(n, m, work)
    ranked = ranked_at_random(graph.edges, 1, work)
    order = np.argsort(np.argsort(ranked[:, RANK])).tolist()
    expected = igraph_of(graph).spanning_tree(order, return_tree=False)
    forest = minimum_spanning_forest(n, ranked, work)
    assert rows_of(forest.ranks, graph.m, work).tolist() == sorted(expected)
    membership = igraph_of(graph).connected_components().membership
    assert same_groups(forest.trees, membership)
    assert same_groups(components(graph, work), membership)


def test_a_path_in_rank_order_hooks_into_one_long_chain(work):
    n = 5000
    graph = graph_of(n, np.arange(n - 1), np.arange(1, n), np.arange(1, n), work)
    assert sorted(minimum_spanning_forest(n, graph.edges, work).ranks) == list(range(1, n))
