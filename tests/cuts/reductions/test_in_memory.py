from dataclasses import replace

import numpy as np
import pytest

from comincut.cuts.problem import Problem
from comincut.cuts.reductions import in_memory
from comincut.cuts.reductions.flows import Flows
from comincut.cuts.reductions.in_memory import budget, has_room, reduce_in_memory
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.progress import ignore
from comincut.solver import solve
from tests.samples import every_cut, igraph_cut, tiny_graph, weight_across


@pytest.fixture
def starved_flows(monkeypatch):
    """Flows that stop at their first search, which leaves the work to the orderings."""
    run = Flows.run
    monkeypatch.setattr("comincut.solver.short_cut", lambda *_: None)
    monkeypatch.setattr(Flows, "run", lambda flows, _, __, steps: run(flows, 0, 0, steps))


def test_orderings_that_start_from_the_flows_set_equal_brute_force(roomy, starved_flows):
    rng, methods = np.random.default_rng(0), []
    for _ in range(800):
        graph = tiny_graph(rng, roomy)
        found = solve(graph, Options(), roomy)
        assert found.value == every_cut(graph).min()
        methods.append(found.method)
    assert min(methods.count("flows"), methods.count("orderings")) > 50


@pytest.mark.parametrize("starved", [False, True], ids=["flows", "orderings"])
def test_cuts_in_renumbered_lists_equal_brute_force(roomy, monkeypatch, request, starved):
    if starved:
        request.getfixturevalue("starved_flows")
    monkeypatch.setattr("comincut.solver.short_cut", lambda *_: None)
    monkeypatch.setattr(in_memory, "CACHED_ROWS", 0)
    monkeypatch.setattr("comincut.graphs.breadth_first._WIDEST", 1)
    rng = np.random.default_rng(1)
    for _ in range(500):
        graph = tiny_graph(rng, roomy)
        found = solve(graph, Options(), roomy)
        assert found.value == every_cut(graph).min() == weight_across(graph, found.side)


def test_the_budget_stops_orderings_on_a_regular_graph(roomy, starved_flows, monkeypatch):
    monkeypatch.setattr("comincut.cuts.reductions.streaming.tie_to_root", lambda *_: None)
    graph = generate("regular", 4096, roomy)
    problem, arcs_scanned = Problem.start(graph, roomy), 0
    while has_room(problem, roomy):
        arcs_scanned += 2 * problem.graph.m
        problem = reduce_in_memory(problem, roomy, ignore)
    assert problem.steps_left == 0
    assert arcs_scanned < budget(graph)
    assert problem.graph.n > graph.n / 2
    found = solve(graph, Options(), roomy)
    assert (found.value, found.method, found.certified) == (8, "trees", True)


def test_a_round_that_merges_next_to_nothing_counts_twice(roomy, starved_flows):
    problem = Problem.start(generate("bicycle-wheel", 8192, roomy), roomy)
    after = reduce_in_memory(problem, roomy, ignore)
    assert problem.graph.n - after.graph.n < 4
    assert after.setbacks == 2


def test_flows_never_outrun_the_steps_that_are_left(roomy, monkeypatch):
    graph, begun, start = generate("noi", 600, roomy, clusters=10), [], Flows.start
    monkeypatch.setattr(Flows, "start", lambda *given: begun.append(start(*given)) or begun[-1])
    problem = replace(Problem.start(graph, roomy), setbacks=9, steps_left=4 * graph.m)
    problem = reduce_in_memory(problem, roomy, ignore)
    assert 4 * graph.m < begun[0].steps < 8 * graph.m
    assert not has_room(problem, roomy)


def test_the_trees_take_what_the_budget_leaves(roomy, starved_flows, monkeypatch):
    monkeypatch.setattr(in_memory, "budget", lambda _: 1)
    graph = generate("weighted-cycles", 200, roomy)
    found = solve(graph, Options(packing="certified"), roomy)
    assert (found.value, found.method) == (igraph_cut(graph), "trees")


@pytest.mark.parametrize(
    "options", [{"engine": "oblivious"}, {"reduce": False}, {"memory": 100_000}], ids=str
)
def test_they_run_only_where_they_may(roomy, options):
    graph = generate("torus", 1024, roomy)
    assert solve(graph, Options(), roomy).method == "flows"
    assert solve(graph, Options(**options), roomy).method == "trees"


@pytest.mark.parametrize(
    "family", ["noi", "pr", "weighted-cycles", "bicycle-wheel", "double-cycle"]
)
def test_the_standard_families_are_certified_without_a_tree(roomy, family):
    graph = generate(family, 240, roomy)
    found = solve(graph, Options(), roomy)
    assert found.value == weight_across(graph, found.side) == igraph_cut(graph)
    assert (found.certified, found.trees) == (True, 0)


@pytest.mark.parametrize("family", ["regular", "noi"])
def test_a_round_stays_inside_the_memory_that_it_asked_for(roomy, family):
    problem = Problem.start(generate(family, 1000, roomy), roomy)
    roomy.direct_bytes = 1 << 10
    while not has_room(problem, roomy):
        roomy.direct_bytes += roomy.direct_bytes // 16
    roomy._heap.peak = 0
    reduce_in_memory(replace(problem, steps_left=1), roomy, ignore)
    assert 32 * problem.graph.m < roomy._heap.peak <= roomy.direct_bytes
