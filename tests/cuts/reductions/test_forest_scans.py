import numpy as np
import pytest

from comincut.cuts.reductions import forest_scans, nested_forests, seeded_forests
from comincut.cuts.reductions.forest_scans import peel_dealt, peel_maximal
from comincut.cuts.reductions.forests import peel_forests
from comincut.cuts.reductions.nested_forests import peel_nested
from comincut.graphs.generators import generate
from comincut.graphs.union_find import singletons
from comincut.storage.workspace import Workspace
from tests.samples import graph_of, weight_across


@pytest.mark.parametrize("peel", [peel_dealt, peel_maximal, peel_nested])
def test_no_lighter_cut_splits_a_group(work, peel):
    rng, n, tight = np.random.default_rng(0), 8, 0
    sides = np.arange(1, 2 ** (n - 1))[:, None] >> np.arange(n) & 1
    for _ in range(500):
        quantum, forests, m = rng.integers((1, 1, 1), (3, 6, 25)).tolist()
        ends = rng.integers(0, n, (2, m + 4))
        graph = graph_of(n, *ends, rng.integers(1, 7, m + 4), work)
        label = peel(graph, quantum, forests, work).label
        splitting = (label[:, None] == label) & (sides[:, :, None] != sides[:, None, :])
        weights = [weight_across(graph, side) for side in sides[splitting.any(axis=(1, 2))]]
        assert min(weights, default=np.inf) >= quantum * forests
        tight += quantum * forests in weights
    assert tight > 10


@pytest.mark.parametrize("forests", [1, 6])
def test_maximal_forests_give_the_groups_of_a_single_pass(tmp_path, forests):
    with Workspace(tmp_path, direct_bytes=1 << 30) as work:
        graph = generate("random", 20_000, work, degree=9, weights=(1, 3))
        expected = peel_nested(graph, 1, forests, work)
        found = peel_maximal(graph, 1, forests, work)
    assert 1 < found.count == expected.count < graph.n
    assert np.array_equal(found.label, expected.label)


def test_dealt_forests_join_most_of_a_dense_graph_on_any_threads(tmp_path):
    labels = []
    for threads in (1, 3):
        with Workspace(tmp_path, threads, direct_bytes=1 << 30) as work:
            graph = generate("planted", 150_000, work, degree=32, cut=5)
            labels.append(peel_dealt(graph, 1, 8, work).label.tolist())
    assert labels[0] == labels[1]
    largest = np.sort(np.bincount(labels[0]))[-2:]
    assert (largest > graph.n / 3).all() and (largest <= graph.n / 2).all()


@pytest.mark.parametrize(("bytes_a_vertex", "arrays"), [(64, 1), (8, 1), (4, 8), (2, 8)])
def test_a_small_budget_costs_passes_and_is_kept(tmp_path, monkeypatch, bytes_a_vertex, arrays):
    started = []
    for module in (nested_forests, forest_scans, seeded_forests):
        monkeypatch.setattr(module, "singletons", lambda *a: started.append(0) or singletons(*a))
    with Workspace(tmp_path, direct_bytes=20_000 * bytes_a_vertex) as work:
        graph = generate("planted", 20_000, work, degree=32, cut=5)
        merged = peel_forests(graph, graph.m, 8, work)
        assert len(started) == arrays and 2 <= merged.count < graph.n / 2
        assert work._heap.peak <= work.direct_bytes
