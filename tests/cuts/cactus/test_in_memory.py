from itertools import islice

import numpy as np
import pytest

from comincut.cuts.cactus import in_memory
from comincut.cuts.cactus.balance import most_balanced
from comincut.cuts.cactus.in_memory import cactus_in_memory
from comincut.cuts.cactus.listing import smaller_sides
from comincut.storage.workspace import Workspace
from tests.samples import graph_of, igraph_of, weight_across
from tests.tied_graphs import (
    balance,
    bits,
    brute_force,
    mixed_tours,
    ring_of_cliques,
    tied_graph,
    tree,
    union_of_cycles,
)


@pytest.fixture
def work():
    with Workspace(direct_bytes=1 << 30) as workspace:
        yield workspace


def cuts_of(cactus):
    return sorted(bits(side, len(cactus.node)) for side in smaller_sides(cactus))


def test_cuts_count_and_balance_equal_brute_force(work):
    for seed in range(700):
        n, *columns = tied_graph(seed, 11)
        value, cuts = brute_force(n, *columns)
        cactus = cactus_in_memory(graph_of(n, *columns, work), work)
        assert (cactus.value, cactus.cut_count, cuts_of(cactus)) == (value, len(cuts), sorted(cuts))
        side = bits(np.flatnonzero(most_balanced(cactus, work)), n)
        assert side in cuts and balance(side, n) == max(balance(each, n) for each in cuts), seed


@pytest.mark.parametrize("kind", [union_of_cycles, mixed_tours, ring_of_cliques, tree])
def test_the_ways_of_large_graphs_find_the_cuts_that_flows_between_pairs_do(
    kind, work, monkeypatch
):
    """Walks downhill begin at about 100 vertices, and here so does renumbering."""
    monkeypatch.setattr(in_memory, "LARGE", 0)
    for seed in range(3):
        rng, n = np.random.default_rng(seed), 2500
        u, v, weight = np.array(kind(n, rng)).T
        name = rng.permutation(n)
        graph = graph_of(n, name[u], name[v], weight, work)
        cactus, reference = cactus_in_memory(graph, work), igraph_of(graph)
        capacity = graph.edges[:, 1].tolist()
        for a, b in reference.get_edgelist()[:: graph.m // 40]:
            flow = reference.maxflow_value(a, b, capacity)
            assert flow >= cactus.value
            assert (flow == cactus.value) == (cactus.node[a] != cactus.node[b])
        for side in islice(smaller_sides(cactus), 0, 2000, 50):
            assert weight_across(graph, np.isin(np.arange(n), side)) == cactus.value


def test_a_bound_below_the_minimum_leaves_one_node(work):
    for seed in range(200):
        n, *columns = tied_graph(seed, 9)
        if (value := brute_force(n, *columns)[0]) > 1:
            assert cactus_in_memory(graph_of(n, *columns, work), work, value - 1).node_count == 1
