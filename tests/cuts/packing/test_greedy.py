from collections import Counter
from fractions import Fraction
from itertools import islice

import igraph
import numpy as np
import pytest

from comincut.cuts.packing.greedy import Disconnected, Packing
from tests.samples import graph_of, torus_ring, weight_across


def test_trees_span_and_peaks_are_exact(work):
    rng = np.random.default_rng(0)
    for seed in range(30):
        graph = torus_ring(rng, work)
        weight, load = dict(graph.edges.tolist()), Counter()
        packing = Packing(graph, seed, work)
        for tree in islice(packing, 12):
            assert igraph.Graph(graph.n, [divmod(e, 1 << 32) for e in tree.tolist()]).is_tree()
            load.update(tree.tolist())
            assert packing.peaks[-1] == max(Fraction(load[e], weight[e]) for e in load)


def test_no_cut_is_crossed_more_often_than_the_bound_says(work):
    rng, n, closer, met = np.random.default_rng(1), 9, 0, 0
    sides = np.arange(1, 2 ** (n - 1))[:, None] >> np.arange(n) & 1
    for seed in range(60):
        u = np.concatenate([np.arange(n - 1), rng.integers(0, n, 14)])
        v = np.concatenate([np.arange(1, n), rng.integers(0, n, 14)])
        graph = graph_of(n, u, v, rng.integers(1, 2 + seed % 4, len(u)), work)
        weights = np.array([weight_across(graph, side) for side in sides])
        packing, crossings = Packing(graph, seed, work), np.zeros(len(sides), int)
        for count, tree in enumerate(islice(packing, 10), 1):
            crossings += (sides[:, tree >> 32] != sides[:, tree % 2**32]).sum(axis=1)
            for weight in np.unique(weights).tolist():
                most = int(crossings[weights <= weight].max())
                bound = packing.most_crossings(count, weight)
                assert most <= bound <= weight * packing.peaks[-1]
                closer += bound < weight * packing.peaks[-1]
                met += most == bound < weight * packing.peaks[-1]
    assert closer > 1000 and met > 20


def test_peaks_tell_apart_weights_that_floats_do_not(work):
    graph = graph_of(4, [0, 1, 2], [1, 2, 3], [2**57 + 2, 2**57 + 1, 2**57 + 3], work)
    packing = Packing(graph, 0, work)
    list(islice(packing, 300))
    assert packing.peaks[-1] == Fraction(300, 2**57 + 1)


def test_a_disconnected_graph_has_no_tree(work):
    with pytest.raises(Disconnected) as split:
        next(Packing(graph_of(4, [0, 2], [1, 3], 1, work), 0, work))
    assert split.value.components.label.tolist() == [0, 0, 1, 1]
