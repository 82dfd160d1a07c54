import igraph
import numpy as np
import pytest

from comincut.cuts.reductions import seeded_forests
from comincut.cuts.reductions.forests import peel_forests
from comincut.cuts.reductions.seeded_forests import peel_seeded, seeds_fit
from comincut.graphs.generators import generate
from comincut.graphs.graph import ENDS, WEIGHT
from comincut.storage.workspace import Workspace
from tests.samples import graph_of


def ends_of(graph):
    return np.divmod(graph.edges[:, ENDS], 1 << 32)


def weakest_tie(graph, label):
    """The least maximum flow between two vertices of one group."""
    theirs = igraph.Graph(graph.n, np.transpose(ends_of(graph)).tolist())
    weights, first = graph.edges[:, WEIGHT].tolist(), np.unique(label, return_index=True)[1][label]
    pairs = [(int(u), v) for v, u in enumerate(first) if u != v]
    return min((theirs.maxflow_value(*pair, weights) for pair in pairs), default=np.inf)


@pytest.mark.parametrize("spacing", [1, 3, 100])
@pytest.mark.parametrize(("fewest", "most", "heaviest"), [(1, 6, 1), (1, 6, 5), (16, 49, 30)])
def test_no_lighter_cut_splits_a_group(roomy, monkeypatch, spacing, fewest, most, heaviest):
    monkeypatch.setattr(seeded_forests, "_SPACING", spacing)
    monkeypatch.setattr(seeded_forests, "_HOPELESS", 0)
    rng, tight = np.random.default_rng(spacing), 0
    for _ in range(500):
        n, quantum, forests = rng.integers((3, 1, fewest), (30, min(heaviest, 2) + 1, most + 1))
        ends = rng.integers(0, n, (2, rng.integers(n, 5 * n) + 9))
        ends[1] -= (ends[0] ^ ends[1]) & (rng.random(len(ends[0])) < 0.8) & (ends[1] > 0)
        graph = graph_of(n, *ends, rng.integers(1, heaviest + 1, len(ends[0])), roomy)
        merged = peel_seeded(graph, int(quantum), int(forests), roomy)
        assert np.array_equal(np.unique(merged.label), np.arange(merged.count))
        tie = weakest_tie(graph, merged.label)
        assert tie >= quantum * forests
        tight += tie == quantum * forests
    assert tight > (10 if most < 10 else 1)  # many forests seldom meet the bound exactly


@pytest.mark.parametrize("in_blocks", [False, True])
@pytest.mark.parametrize("cut", range(1, 8))
def test_each_half_of_a_planted_graph_becomes_one_group(roomy, cut, in_blocks):
    graph = generate("planted", 20_000, roomy, degree=32, cut=cut, seed=cut)
    if in_blocks:
        place = np.argsort(np.argsort(peel_seeded(graph, 1, 8, roomy).label, kind="stable"))
        graph = graph_of(graph.n, *place[np.array(ends_of(graph))], graph.edges[:, WEIGHT], roomy)
    largest = np.sort(np.bincount(peel_seeded(graph, 1, 8, roomy).label))[-2:]
    assert (largest > graph.n / 3).all() and (largest <= graph.n / 2).all()


def edges_read(graph, forests, work, monkeypatch):
    read, spread = [], seeded_forests._spread
    monkeypatch.setattr(seeded_forests, "_spread", lambda *a: read.append(len(a[0])) or spread(*a))
    return peel_seeded(graph, 1, forests, work), sum(read)


def test_it_stops_reading_once_the_rest_is_tied(roomy, monkeypatch):
    graph = generate("regular", 8000, roomy, degree=128)
    merged, read = edges_read(graph, 8, roomy, monkeypatch)
    assert merged.count < graph.n / 20 and read < graph.m / 2


def test_a_ring_defeats_it_early_and_nested_forests_take_over(roomy, monkeypatch):
    n, reach = 40_000, 8
    name, u = np.random.default_rng(0).permutation(n), np.repeat(np.arange(n), reach)
    v = (u + np.tile(np.arange(1, reach + 1), n)) % n
    graph = graph_of(n, name[u], name[v], np.ones_like(u), roomy)
    assert edges_read(graph, 4, roomy, monkeypatch) == (None, graph.m // 4)
    assert peel_forests(graph, graph.m, 4, roomy).count < n / 2


def test_it_needs_a_bit_for_each_forest_and_room_on_the_heap():
    with Workspace(direct_bytes=8000) as work, Workspace() as oblivious:
        assert seeds_fit(700, 49, work) and not seeds_fit(700, 50, work)
        assert seeds_fit(1500, 17, work) and not seeds_fit(1500, 18, work)
        assert not seeds_fit(2, 2, oblivious)
