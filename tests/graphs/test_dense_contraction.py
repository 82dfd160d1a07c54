import numpy as np
import pytest

from comincut.graphs.contraction import Partition, contract
from comincut.graphs.dense_contraction import contract_densely
from comincut.graphs.generators import generate
from comincut.storage.workspace import Workspace


@pytest.mark.parametrize("threads", [1, 2, 5])
def test_the_matrix_gives_what_sorting_does(threads, monkeypatch):
    monkeypatch.setattr("comincut.runtime.threads._WORTH_A_THREAD", 1)
    rng, work = np.random.default_rng(0), Workspace(threads=threads, direct_bytes=1 << 30)
    for seed in range(200):
        graph = generate("random", 60, work, seed=seed, degree=int(rng.integers(1, 20)))
        count = int(rng.integers(2, np.sqrt(6 * graph.m)))
        label = rng.integers(0, count, graph.n)
        dense = contract_densely(graph, Partition(label, count), work)
        assert dense.n == count
        assert np.array_equal(dense.edges, contract(graph, label, count, work).edges)


def test_it_declines_a_large_matrix_and_the_oblivious_engine(work):
    graph = generate("cycle", 100, work)
    assert contract_densely(graph, Partition(np.arange(100) // 2, 50), work) is None
    few = contract_densely(graph, Partition(np.arange(100) // 20, 5), work)
    assert (few is not None) == work.semi_external
