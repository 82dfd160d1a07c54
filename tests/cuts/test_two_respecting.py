import numpy as np
import pytest

from comincut.cuts.search import search_tree, skim_tree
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


def graph_with_a_two_edge_cut(shape, n, rng, work):
    """A tree, and a graph with few edges across the cut that two of its edges make."""
    a, b = tree_edges(shape, n, rng)
    edges = stored(packed(a, b), work)
    tree, side = root_tree(edges, work), np.zeros(n, bool)
    for top in rng.integers(1, n, 2):
        side ^= (tree.position >= top) & (tree.position < top + tree.size[top])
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
