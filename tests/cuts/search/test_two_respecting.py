import numpy as np
import pytest

from comincut.cuts.search.searchers import search_tree, skim_tree
from comincut.graphs.degrees import degrees
from comincut.graphs.graph import MAX_TOTAL_WEIGHT
from comincut.trees.rooting import root_tree
from tests.samples import TREE_SHAPES, graph_of, packed, stored, tree_edges, unpacked, weight_across


def all_pairs(graph, edges, work):
    """The least cuts that cross the tree once, and once or twice."""
    tree = root_tree(edges, work)
    top = np.arange(1, graph.n)[:, None]
    below = (tree.position >= top) & (tree.position < top + tree.size[top])
    u, v, w = unpacked(graph)
    crosses = below[:, u] != below[:, v]
    once = int((crosses @ w).min())
    twice = (int(((crosses[i] != crosses[:i]) @ w).min()) for i in range(1, len(crosses)))
    return once, min([once, *twice])


def two_edge_side(tree, rng):
    side = np.zeros(len(tree.size), bool)
    for top in rng.integers(1, len(side), 2):
        side ^= (tree.position >= top) & (tree.position < top + tree.size[top])
    return side


def graph_with_a_two_edge_cut(shape, n, rng, work):
    """A tree, and a graph with few edges across the cut that two of its edges make."""
    a, b = tree_edges(shape, n, rng)
    edges = stored(packed(a, b), work)
    side = two_edge_side(root_tree(edges, work), rng)
    u, v = rng.integers(0, n, (2, n * rng.integers(1, 12)))
    kept = (side[u] == side[v]) | (rng.random(len(u)) < rng.choice([0.02, 0.1, 1]))
    u, v = np.concatenate([a, u[kept]]), np.concatenate([b, v[kept]])
    heaviest = rng.choice([1, 9, 10**12, MAX_TOTAL_WEIGHT // len(u)])
    return graph_of(n, u, v, rng.integers(heaviest // 2 + 1, heaviest + 1, len(u)), work), edges


@pytest.mark.parametrize("shape", TREE_SHAPES)
def test_searches_equal_trying_all_tree_edges(work, shape):
    rng, needed_two = np.random.default_rng(1), 0
    for _ in range(250):
        graph, edges = graph_with_a_two_edge_cut(shape, rng.integers(2, 45), rng, work)
        once, twice = all_pairs(graph, edges, work)
        for search, expected in ((skim_tree, once), (search_tree, twice)):
            cut = search(graph, degrees(graph, work), edges, work)
            assert cut.value == expected == weight_across(graph, cut.side)
            assert 0 < cut.side.sum() < graph.n
        needed_two += twice < once
    assert needed_two >= 5


@pytest.mark.parametrize("shape", TREE_SHAPES)
def test_pruning_loses_no_cut_that_beats_every_vertex(work, shape):
    rng, pruned_and_needed = np.random.default_rng(2), 0
    for _ in range(150):
        n = int(rng.integers(8, 45))
        a, b = tree_edges(shape, n, rng)
        edges = stored(packed(a, b), work)
        side = two_edge_side(root_tree(edges, work), rng)
        u, v = np.triu_indices(n, 1)
        kept = rng.random(len(u)) < np.where(side[u] == side[v], rng.uniform(0.6, 1.2), 1 / n)
        ends = np.union1d(packed(u, v)[kept], edges)
        graph = graph_of(n, ends >> 32, ends & 0xFFFFFFFF, rng.integers(9, 11, len(ends)), work)
        degree, (once, twice) = degrees(graph, work), all_pairs(graph, edges, work)
        cut = search_tree(graph, degree, edges, work, prune=True)
        assert cut.value == weight_across(graph, cut.side)
        assert min(cut.value, degree.min()) == min(twice, degree.min())
        pruned_and_needed += twice < min(once, degree.min()) and degree.min() >= 20
    assert pruned_and_needed or shape == "star"
