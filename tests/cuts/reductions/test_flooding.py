import numba
import numpy as np
import pytest

from comincut.cuts.reductions.augmenting import INLET, NODE_WIDTH, TREE_WIDTH
from comincut.cuts.reductions.flooding import flood
from comincut.graphs.adjacency import Adjacency
from comincut.graphs.graph import Graph

ENDLESS = 1 << 60


@numba.njit
def flood_from_first(demand, starts, arcs, nodes, ball):
    return flood(0, demand, ENDLESS, 0, ENDLESS, starts, arcs, nodes, ball)


@pytest.mark.parametrize("spacing", [1, 2, 3, 7])
def test_a_wave_past_many_small_inlets_takes_linear_time(roomy, spacing):
    n, near = 20_000, np.arange(19_999)
    path = Graph(n, np.stack([near << 32 | near + 1, np.full(n - 1, n)], axis=1))
    lists, nodes = Adjacency.of(path, roomy), np.zeros((n, NODE_WIDTH), np.int64)
    nodes[spacing::spacing, INLET] = 1
    demand, ball = nodes[:, INLET].sum(), np.zeros((n, TREE_WIDTH), np.int64)
    left, steps = flood_from_first(demand, lists.starts, lists.arcs, nodes, ball)
    assert (left, nodes[:, INLET].sum()) == (0, 0)
    assert steps < 10 * spacing * len(lists.arcs)
