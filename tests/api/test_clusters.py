import pickle

import networkx as nx
import numpy as np
import pytest

from comincut import InputError
from comincut.api.clusters import well_connected_clusters

# A clique, two cliques with a bridge, a path, and a single vertex.
GRAPH = nx.disjoint_union_all(
    [nx.complete_graph(4), nx.barbell_graph(4, 0), nx.path_graph(3), nx.empty_graph(1)]
)
GIVEN = dict(enumerate("aaaabbbbbbbbcccd"))


def test_the_fate_of_each_cluster():
    result = well_connected_clusters(GRAPH, GIVEN, above=1, measure=True)
    assert (result.given, result.passed, result.split, result.vanished) == (4, 1, 1, 2)
    assert (result.count, result.covered, result.coverage) == (3, 12, 0.75)
    assert list(result.iter_report()) == [(i, 4, 6, 3, 1, True, "abb"[i]) for i in range(3)]
    assert pickle.loads(pickle.dumps(result)).members == result.members


def test_a_check_changes_nothing():
    result = well_connected_clusters(GRAPH, GIVEN, above=1, check=True)
    assert dict(result.iter_membership()) == GIVEN
    assert (result.passed, result.failed, result.split, result.vanished) == (1, 3, 0, 0)
    rows = [(row.edges, row.minimum_cut, row.passes) for row in result.iter_report()]
    assert rows == [(6, 3, True), (13, 1, False), (2, 1, False), (0, None, False)]


@pytest.mark.parametrize("check", [False, True])
def test_a_cut_equal_to_the_threshold_fails(check):
    triangle = [("a", "b", 0.1), ("b", "c", 0.2), ("c", "a", 0.2)]
    assert not well_connected_clusters(triangle, above=0.3, check=check).passed
    assert well_connected_clusters(triangle, above=0.2999, check=check).passed


@pytest.mark.parametrize("n", [0, 1, 3])
@pytest.mark.parametrize("check", [False, True])
def test_graphs_without_edges(n, check):
    result = well_connected_clusters(nx.empty_graph(n), check=check, measure=True)
    assert (result.passed, result.covered) == (0, n * check)
    assert len(list(result.iter_report())) == result.count == (check and n > 0)


def test_a_report_needs_measures():
    with pytest.raises(InputError, match="measure=True"):
        well_connected_clusters(np.array([[0, 1]])).iter_report()


def test_progress_can_interrupt(monkeypatch):
    def interrupt(state):
        if state.done:
            raise KeyboardInterrupt

    monkeypatch.setattr("comincut.clusters.batches._BATCH", 1)
    with pytest.raises(KeyboardInterrupt):
        well_connected_clusters(GRAPH, GIVEN, threads=1, progress=interrupt)
