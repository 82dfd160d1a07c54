import math
import pickle
import re
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from comincut import InputError, all_min_cuts, min_cut
from tests.all_cuts_reference import checked_against_brute_force, matrix_of
from tests.tied_graphs import clique, ring


def test_everything_equals_brute_force():
    for seed in range(350):
        checked_against_brute_force(seed, 11)


def shuffled(edges, seed=0):
    u, v, weight = np.array(edges).T
    name = np.random.default_rng(seed).permutation(max(u.max(), v.max()) + 1)
    return matrix_of(len(name), name[u], name[v], weight)


def cliques(count, size, joins):
    inside = [edge for i in range(count) for edge in clique(range(i * size, (i + 1) * size))]
    return inside + [(a * size, b * size + 1, weight) for a, b, weight in joins]


def torus(side):
    cells = np.arange(side**2).reshape(side, side)
    return [edge for line in (*cells, *cells.T) for edge in ring(line)]


def necklace(beads, size):
    """A ring, with another ring through each of its vertices."""
    rings = [range(i * size, (i + 1) * size) for i in range(beads)]
    return [edge for each in (*rings, [bead[0] for bead in rings]) for edge in ring(each)]


@pytest.mark.parametrize(
    ("edges", "value", "count", "nodes", "cycles", "critical", "smaller"),
    [
        (lambda: ring(range(100_000)), 2, 4_999_950_000, 100_000, 1, 100_000, 50_000),
        (lambda: torus(60), 4, 3600, 3601, 0, 7200, 1),
        (lambda: clique(range(80)), 79, 80, 81, 0, 3160, 1),
        (lambda: cliques(301, 6, ring(range(301), 2)), 4, 45_150, 301, 1, 301, 900),
        (lambda: cliques(500, 5, ring(range(500), 3)[:-1]), 3, 499, 500, 0, 499, 1250),
        (lambda: necklace(40, 30), 2, 40 * 435 + 780, 1200, 41, 1240, 600),
    ],
    ids=["cycle", "torus", "complete", "ring of cliques", "chain of cliques", "necklace"],
)
def test_a_known_cactus(edges, value, count, nodes, cycles, critical, smaller):
    matrix = shuffled(edges())
    cuts = all_min_cuts(matrix)
    assert (cuts.value, cuts.count, cuts.critical_edge_count) == (value, count, critical)
    assert (cuts.node_count, cuts.cycle_count, min(cuts.balanced_sizes)) == (nodes, cycles, smaller)
    for side in islice(cuts, 20):
        assert matrix[side].sum() - matrix[side][:, side].sum() == value


def test_components_are_dealt_as_evenly_as_can_be():
    graph = nx.disjoint_union_all(map(nx.path_graph, (5, 4, 3, 3, 3)))
    assert min_cut(graph, balanced=True).side_sizes == (9, 9)
    cuts = all_min_cuts(graph)
    assert (cuts.value, cuts.count, cuts.critical_edges, cuts.cactus_edges) == (0, 15, [], [])


def test_decimals_tie_exactly():
    cuts = all_min_cuts([(0, 1, 0.3), (1, 2, 0.1), (1, 3, 0.2), (2, 3, 9)])
    assert (cuts.value, sorted(cuts)) == (0.3, [[0], [2, 3]])


@pytest.mark.parametrize("heavy", [10, 1e18, 1e200])
def test_real_weights_tie_only_if_equal_however_heavy_the_rest(heavy):
    weights = [math.pi, heavy, math.pi, math.pi * (1 + 1e-12), 1.9 * math.pi, heavy, heavy]
    path = [(i, i + 1, weight) for i, weight in enumerate(weights)]
    cuts, cut = all_min_cuts(path), min_cut(path, balanced=True)
    assert (cuts.value, sorted(cuts)) == (math.pi, [[0], [0, 1, 2]])
    assert cuts.critical_edges == [(0, 1, math.pi), (2, 3, math.pi)]
    assert (cut.value, cut.side_sizes) == (math.pi, (3, 5))


@pytest.mark.parametrize("engine", ["oblivious", "semi-external"])
@pytest.mark.parametrize(
    ("edges", "sizes"),
    [
        (lambda: cliques(9, 30, ring(range(9), 2)), [120, 150]),
        (
            lambda: [*ring(range(900)), *ring(range(900, 1500)), (0, 900, 1), (5, 1500, 1)],
            [600, 901],
        ),
    ],
    ids=["by forests", "by one tree"],
)
def test_only_what_the_reductions_leave_must_fit(edges, sizes, engine):
    cut = min_cut(shuffled(edges()), balanced=True, memory="20KiB", engine=engine)
    assert sorted(cut.side_sizes) == sizes


def test_the_memory_that_an_error_asks_for_is_enough():
    matrix = shuffled(torus(110))
    with pytest.raises(InputError, match="12,100 vertices and 24,200 edges") as error:
        all_min_cuts(matrix, memory="1MiB")
    needed = re.search(r"--memory (\w+)", str(error.value))[1]
    assert all_min_cuts(matrix, memory=needed).count == 12_100


def test_a_result_is_pickled_under_its_public_name_alone():
    cuts = all_min_cuts([("a", "b"), ("b", "c"), ("c", "a")])
    stored = pickle.dumps(cuts)
    copy = pickle.loads(stored)
    assert b"comincut." not in stored
    assert (list(copy), copy.node_of, copy.count) == (list(cuts), cuts.node_of, 3)
