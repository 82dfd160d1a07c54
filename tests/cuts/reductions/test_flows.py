import numpy as np
import pytest

from comincut.cuts.reductions.flows import Flows
from comincut.graphs.adjacency import Adjacency
from comincut.graphs.degrees import degrees
from comincut.graphs.generators import generate
from tests.samples import (
    dense_halves,
    every_cut,
    hard_graph,
    igraph_cut,
    tiny_graph,
    tours,
    weight_across,
)

ENDLESS = 1 << 60


@pytest.fixture(autouse=True, params=["plain", "hinted"])
def _both_ways(request, monkeypatch):
    if request.param == "hinted":
        monkeypatch.setattr("comincut.cuts.reductions.flows.CACHED_ROWS", 0)


def flows_on(graph, work, credit=ENDLESS, budget=ENDLESS, steps=ENDLESS):
    bound = int(degrees(graph, work).min())
    flows = Flows.start(Adjacency.of(graph, work), bound, graph.heaviest, work)
    while flows.run(credit, budget, steps):
        pass
    if flows.best < bound:
        assert weight_across(graph, np.isin(np.arange(graph.n), flows.lighter)) == flows.best
    return flows


def test_alone_they_equal_brute_force(roomy):
    rng, beaten = np.random.default_rng(0), 0
    for _ in range(1500):
        graph = tiny_graph(rng, roomy)
        flows = flows_on(graph, roomy)
        assert flows.best == every_cut(graph).min()
        beaten += len(flows.lighter) > 0
    assert beaten > 300


def test_alone_they_equal_igraph_on_larger_graphs(roomy):
    rng = np.random.default_rng(1)
    for number in range(200):
        graph = tours(rng.integers(30, 200), rng, roomy) if number % 2 else hard_graph(rng, roomy)
        if degrees(graph, roomy).min():
            assert flows_on(graph, roomy).best == igraph_cut(graph)


def test_ending_once_the_rest_is_covered_misses_no_cut(roomy):
    rng, early, beaten = np.random.default_rng(6), 0, 0
    for _ in range(1500):
        graph = dense_halves(rng, roomy)
        flows = flows_on(graph, roomy)
        assert flows.best == (every_cut(graph).min() if graph.n <= 12 else igraph_cut(graph))
        early, beaten = early + (len(flows.merged) < graph.n), beaten + (len(flows.lighter) > 0)
    assert min(early, beaten) > 300


@pytest.mark.parametrize("family, shape", [("complete", {}), ("regular", {"degree": 128})])
def test_few_vertices_cover_a_dense_graph(roomy, family, shape):
    flows = flows_on(generate(family, 1000, roomy, **shape), roomy)
    assert flows.are_done
    assert len(flows.merged) < 150


def test_stopped_anywhere_they_have_merged_across_no_lighter_cut(roomy):
    rng, stopped = np.random.default_rng(2), 0
    for _ in range(800):
        graph = tiny_graph(rng, roomy)
        flows = flows_on(graph, roomy, budget=int(rng.integers(0, 60)))
        merged = int((1 << flows.merged).sum())
        lighter = np.flatnonzero(every_cut(graph) < flows.best) + 1
        assert np.isin(lighter & merged, [0, merged]).all()
        stopped += not flows.are_done
    assert stopped > 200


def test_pauses_change_nothing(roomy):
    graph = tours(500, np.random.default_rng(3), roomy)
    whole, paused = flows_on(graph, roomy), flows_on(graph, roomy, steps=7)
    assert (whole.steps, whole.merged.tolist()) == (paused.steps, paused.merged.tolist())


def test_their_credit_stops_them_at_a_cut_of_many_light_edges(roomy):
    graph = generate("noi", 600, roomy, clusters=10)
    arcs = 2 * graph.m
    assert flows_on(graph, roomy).steps > 25 * arcs
    assert flows_on(graph, roomy, credit=arcs).steps < 3 * arcs
    assert flows_on(graph, roomy, budget=arcs).steps < 3 * arcs


@pytest.mark.parametrize(
    "family", ["torus", "regular", "weighted-cycles", "bicycle-wheel", "double-cycle", "tours"]
)
def test_they_stay_local_where_orderings_crawl(roomy, family):
    rng, n = np.random.default_rng(4), 16_384
    graph = tours(n, rng, roomy) if family == "tours" else generate(family, n, roomy)
    flows = flows_on(graph, roomy, budget=150 * graph.m)
    assert flows.are_done


def test_wrong_hints_change_no_result(roomy, monkeypatch):
    monkeypatch.setattr("comincut.cuts.reductions.flows.CACHED_ROWS", 0)
    rng = np.random.default_rng(5)
    for _ in range(100):
        graph = hard_graph(rng, roomy)
        bound = int(degrees(graph, roomy).min())
        flows = Flows.start(Adjacency.of(graph, roomy), bound, graph.heaviest, roomy)
        while flows.run(ENDLESS, ENDLESS, 1):
            flows.hints[:] = rng.integers(-(2**63), 2**63, len(flows.hints))
        assert flows.best == igraph_cut(graph)
