import numpy as np
import pytest

from comincut.graphs.degrees import degrees, note_degrees
from comincut.graphs.generators import generate
from comincut.storage.workspace import Workspace
from tests.samples import graph_of, unpacked

N = 20_000


@pytest.fixture
def graph(tmp_path):
    rng = np.random.default_rng(0)
    with Workspace(tmp_path) as work:
        return graph_of(N, *rng.integers(0, N, (2, 150_000)), rng.integers(1, 10**9, 150_000), work)


@pytest.mark.parametrize("words_a_vertex", [0, 1, 2, 4, 100])
def test_degrees_are_the_same_on_any_budget_and_keep_to_it(graph, tmp_path, words_a_vertex):
    u, v, weight = unpacked(graph)
    expected = np.zeros(N, np.int64)
    np.add.at(expected, np.concatenate([u, v]), np.tile(weight, 2))
    with Workspace(tmp_path, 3, direct_bytes=8 * N * words_a_vertex) as work:
        first = degrees(graph, work)
        assert np.array_equal(first, expected) and graph.heaviest == weight.max()
        first[:] = 0
        assert np.array_equal(degrees(graph, work), expected)
        assert work._heap.peak <= work.direct_bytes


@pytest.mark.parametrize("bad_row", [None, 0, 140_000])
def test_a_check_sees_each_row_before_it_is_trusted(graph, tmp_path, bad_row):
    seen = np.zeros(graph.m, int)
    if bad_row is not None:
        graph.edges[bad_row, 0] = 2**31 - 1

    def is_sound(start, stop):
        seen[start:stop] += 1
        return bad_row not in range(start, stop)

    with Workspace(tmp_path, 2, direct_bytes=1 << 20) as work:
        noted = note_degrees(graph, work, is_sound)
    assert noted == ("degree" in graph.noted) == (bad_row is None) == (seen == 1).all()


@pytest.mark.parametrize("last_weight", [1, 10**9])
def test_light_weights_carry_out_of_their_bytes(monkeypatch, last_weight):
    monkeypatch.setattr("comincut.graphs.degrees._STRETCH", 50)
    monkeypatch.setattr("comincut.graphs.degrees.CACHED_ROWS", 0)
    with Workspace(threads=2, direct_bytes=1 << 30) as work:
        graph = generate("complete", 400, work, weights=(1, 8))
        graph.edges[-1, 1] = last_weight
        expected = np.zeros(graph.n, np.int64)
        for ends in np.divmod(graph.edges[:, 0], 1 << 32):
            np.add.at(expected, ends, graph.edges[:, 1])
        assert note_degrees(graph, work)
        assert np.array_equal(degrees(graph, work), expected)
        assert graph.heaviest == max(8, last_weight)
