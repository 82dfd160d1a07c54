import numpy as np
import pytest

from comincut.trees.boughs import decompose, find_boughs
from comincut.trees.enclosed import enclosed_weights
from comincut.trees.preorder import parents
from comincut.trees.rooting import root_tree
from tests.samples import TREE_SHAPES, graph_of, packed, parents_of, stored, tree_edges, unpacked

pytestmark = pytest.mark.parametrize("shape", TREE_SHAPES)


@pytest.mark.parametrize("n", [2, 3, 50, 70_000])
def test_the_preorder_has_the_edges_given(work, shape, n):
    u, v = tree_edges(shape, n, np.random.default_rng(n))
    rooted = root_tree(stored(packed(u, v), work), work)
    for tree in (rooted, decompose(rooted, work)):
        parent = np.array(parents_of(tree.size.tolist()))
        assert np.array_equal(parents(tree.size, work), parent)
        vertex = np.argsort(tree.position)
        assert np.array_equal(np.sort(packed(vertex, vertex[parent])[1:]), np.sort(packed(u, v)))


def test_phases_halve_the_leaves_and_keep_few_paths_above_any_vertex(work, shape):
    n = 3000
    edges = stored(packed(*tree_edges(shape, n, np.random.default_rng(0))), work)
    size = decompose(root_tree(edges, work), work).size
    while len(size) > 1:
        leaves, end, paths = np.sum(size == 1), np.arange(len(size)) + size, [0]
        for v, parent in list(enumerate(parents_of(size)))[1:]:
            paths.append(paths[parent] + (end[v] != end[parent]))
        assert 2 ** max(paths) <= leaves
        size = find_boughs(size, work).next_size(work)
        assert len(size) == 1 or np.sum(size == 1) <= leaves // 2


@pytest.mark.parametrize(("n", "m"), [(2, 3), (33, 100), (700, 90_000)])
def test_enclosed_weights_equal_a_direct_sum(work, shape, n, m):
    rng = np.random.default_rng(n)
    tree = root_tree(stored(packed(*tree_edges(shape, n, rng)), work), work)
    graph = graph_of(n, *rng.integers(0, n, (2, m)), rng.integers(1, 10**12, m), work)
    u, v, w = unpacked(graph)
    low, high = np.sort([tree.position[u], tree.position[v]], axis=0)
    expected = [w[(low >= t) & (high < t + tree.size[t])].sum() for t in range(n)]
    assert enclosed_weights(graph, tree, work).tolist() == expected
