from collections import Counter

import numpy as np
import pytest

from comincut.graphs.contraction import contract
from comincut.graphs.cut_value import cut_edges, cut_value
from comincut.graphs.degrees import degrees
from tests.samples import graph_of, stored, unpacked, weight_across


@pytest.fixture(params=[(5, 0), (20, 60), (5000, 90_000)])
def graph(request, work):
    n, m = request.param
    rng = np.random.default_rng(n)
    return graph_of(n, *rng.integers(0, n, (2, m)), rng.integers(1, 10**9, m), work)


@pytest.mark.parametrize("groups", [1, 2, 5, 700])
def test_contraction_adds_up_the_edges_between_groups(graph, work, groups):
    new_id = np.random.default_rng(groups).integers(0, groups, graph.n)
    u, v, w = unpacked(graph)
    expected = Counter()
    for a, b, weight in zip(new_id[u].tolist(), new_id[v].tolist(), w.tolist(), strict=True):
        if a != b:
            expected[min(a, b) << 32 | max(a, b)] += weight
    contracted = contract(graph, stored(new_id, work), groups, work)
    assert list(map(tuple, contracted.edges.tolist())) == sorted(expected.items())


def test_degrees_and_cuts(graph, work):
    u, v, w = unpacked(graph)
    expected = np.bincount(u, w, graph.n) + np.bincount(v, w, graph.n)
    assert np.array_equal(degrees(graph, work), expected)
    side = stored(np.random.default_rng(0).integers(0, 2, graph.n), work)
    assert cut_value(graph, side, work) == weight_across(graph, side)
    assert np.array_equal(cut_edges(graph, side, work), graph.edges[side[u] != side[v]])
