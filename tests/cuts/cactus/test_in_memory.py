import numpy as np
import pytest

from comincut.cuts.cactus.in_memory import balanced_cut, cactus_in_memory
from comincut.cuts.cactus.listing import smaller_sides
from comincut.storage.workspace import Workspace
from tests.samples import graph_of
from tests.tied_graphs import balance, bits, brute_force, tied_graph


@pytest.fixture
def work():
    with Workspace(direct_bytes=1 << 30) as workspace:
        yield workspace


def test_cuts_count_and_balance_equal_brute_force(work):
    for seed in range(700):
        n, *columns = tied_graph(seed, 11)
        graph, (value, cuts) = graph_of(n, *columns, work), brute_force(n, *columns)
        cactus, cut = cactus_in_memory(graph, work), balanced_cut(graph, work)
        assert (cactus.value, cut.value, cactus.cut_count) == (value, value, len(cuts)), seed
        assert sorted(bits(side, n) for side in smaller_sides(cactus)) == sorted(cuts), seed
        side = bits(np.flatnonzero(cut.side), n)
        assert side in cuts and cut.side[0] == 0, seed
        assert balance(side, n) == max(balance(each, n) for each in cuts), seed


def test_a_bound_below_the_minimum_leaves_one_node(work):
    for seed in range(200):
        n, *columns = tied_graph(seed, 9)
        if (value := brute_force(n, *columns)[0]) > 1:
            assert cactus_in_memory(graph_of(n, *columns, work), work, value - 1).node_count == 1
