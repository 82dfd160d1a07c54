import math

import numpy as np
import pytest

from comincut import min_cut
from comincut.cuts.short_way import short_cut
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace
from tests.samples import every_cut, graph_of, hard_graph, tiny_graph


def test_it_finds_the_very_cut_of_the_long_way():
    rng, work = np.random.default_rng(0), Workspace(direct_bytes=1 << 30)
    for number in range(900):
        n = rng.integers(2, 9)
        sparse = graph_of(n, *rng.integers(0, n, (2, 9)), rng.integers(1, 4, 9), work)
        graph = (sparse, tiny_graph(rng, work), hard_graph(rng, work))[number % 3]
        cut, edges, method = short_cut(graph, work)
        long = solve(graph, Options(), work, deadline=math.inf)
        assert (cut.value, method) == (long.value, long.method)
        assert np.array_equal(cut.side, long.side)
        assert np.array_equal(edges, long.edges)
        assert graph.n > 12 or cut.value == every_cut(graph).min()


@pytest.mark.parametrize("family, n", [("cycle", 4000), ("torus", 2500), ("regular", 1600)])
def test_its_largest_graphs_get_the_same_cut_and_proof_too(family, n):
    work = Workspace(direct_bytes=1 << 30)
    graph = generate(family, n, work)
    cut, _, method = short_cut(graph, work)
    long = solve(graph, Options(), work, deadline=math.inf)
    assert method == long.method and np.array_equal(cut.side, long.side)


def test_it_gives_way_when_its_credit_runs_out(monkeypatch):
    work = Workspace(direct_bytes=1 << 30)
    graph = generate("noi", 120, work, clusters=2)
    monkeypatch.setattr("comincut.cuts.short_way.first_credit", lambda _: 100)
    assert short_cut(graph, work) is None


def test_the_oblivious_engine_never_takes_it():
    with Workspace() as work:
        assert short_cut(generate("torus", 16, work), work) is None


def test_a_small_graph_opens_no_file_and_starts_no_thread(monkeypatch):
    monkeypatch.setattr("comincut.storage.workspace.ScratchFile", None)
    monkeypatch.setattr("comincut.runtime.threads.Helpers", None)
    ring = np.column_stack([np.arange(500), np.roll(np.arange(500), 1)])
    assert min_cut(ring, threads=4).value == 2
