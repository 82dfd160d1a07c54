import math
import random
from itertools import combinations

import networkx as nx
import pytest

from comincut.api.clusters import well_connected_clusters
from comincut.clusters import batches, large, splitting
from tests.clusters.procedure import found, lumpy, minimum_cut, outcomes

RULES = {
    "log10": math.log10,
    "log2": math.log2,
    "0.75*sqrt": lambda n: 0.75 * math.sqrt(n),
    "0.25*n": lambda n: n / 4,
    "1.5*n^0.3": lambda n: 1.5 * n**0.3,
}


def test_a_constant_gives_the_maximal_edge_connected_subgraphs(either_way):
    for seed in range(40):
        graph, k = lumpy(seed, 4 + seed % 9), 1 + seed % 4
        expected = {frozenset(part) for part in nx.k_edge_subgraphs(graph, k) if len(part) > 1}
        assert found(graph, above=k - 1) == expected, seed


@pytest.mark.parametrize("weights", [None, lambda rng: rng.randint(1, 3)], ids=["1", "1 to 3"])
def test_the_result_is_one_that_brute_force_can_reach(either_way, weights):
    for seed in range(40):
        graph, rule = lumpy(seed, 3, (2, 4), weights), list(RULES)[seed % len(RULES)]
        assert found(graph, above=rule) in outcomes(graph, RULES[rule]), seed


def test_a_chain_is_halved_until_its_pieces_pass(either_way):
    chain = nx.ring_of_cliques(16, 5)
    chain.remove_edge(0, 76)
    halves = {frozenset(range(start, start + 20)) for start in range(0, 80, 20)}
    assert found(chain, above="0.04*n") == halves


@pytest.mark.parametrize("rule", RULES)
def test_clusters_pass_stay_within_their_own_and_are_left_alone_if_they_can_be(either_way, rule):
    kinds = [None, lambda rng: rng.randint(1, 8) / 4, lambda rng: rng.lognormvariate(0, 1)]
    for seed, weights in enumerate(kinds):
        graph = lumpy(seed, 25, weights=weights)
        given = nx.community.louvain_communities(graph, resolution=0.5 + seed, seed=seed)
        result = well_connected_clusters(graph, given, above=rule, measure=True)
        for row in result.iter_report():
            members = result.members[row.cluster_id]
            assert row.minimum_cut == pytest.approx(minimum_cut(graph, members), rel=1e-9)
            assert row.minimum_cut > RULES[rule](len(members))
            assert (row.size, row.edges) == (len(members), graph.subgraph(members).size())
            assert row.passes and set(members) <= given[row.input_cluster]
        fine = [c for c in given if len(c) > 1 and minimum_cut(graph, c) > RULES[rule](len(c))]
        assert all(sorted(cluster) in result.members.values() for cluster in fine)
        left = {row.input_cluster for row in result.iter_report()}
        assert (result.passed, result.vanished) == (len(fine), len(given) - len(left))
        assert well_connected_clusters(graph, given, above=rule, check=True).passed == len(fine)


def test_a_long_cascade_is_peeled_through_vertices_that_were_heavy(either_way):
    graph = nx.lollipop_graph(6, 300)
    graph.add_edges_from((v, (v, leaf)) for v in range(6, 306, 50) for leaf in range(v))
    assert found(graph, above=1) == {frozenset(range(6))}


def with_outgrowths(count, weigh):
    """A heavy ring, from each vertex of which hangs a triangle by one light edge."""
    heavy = [(v, (v + 1) % count, 10**5) for v in range(count)]
    triangles = [range(start, start + 3) for start in range(count, 4 * count, 3)]
    heavy += [(*pair, 10**5) for triangle in triangles for pair in combinations(triangle, 2)]
    light = [(v, triangle[0], weigh(v)) for v, triangle in enumerate(triangles)]
    return heavy + light, frozenset(map(frozenset, [range(count), *triangles]))


@pytest.mark.parametrize("rule", ["5000", "2000*log10"])
@pytest.mark.parametrize("weigh", [lambda v: 1, lambda v: 1 + v], ids=["tied", "distinct"])
def test_outgrowths_come_off_in_few_steps(monkeypatch, no_short_way, rule, weigh):
    edges, expected = with_outgrowths(2000, weigh)
    assert found(edges, above=rule) == expected
    steps = []
    for module in (batches, splitting):
        monkeypatch.setattr(module, "SMALL", 100)
    monkeypatch.setattr(splitting, "peeled", lambda *a: steps.append(a) or large.peeled(*a))
    assert found(edges, above=rule) == expected
    assert 2 <= len(steps) <= 12


def test_neither_threads_nor_memory_change_small_clusters(monkeypatch, no_short_way):
    monkeypatch.setattr(batches, "_BATCH", 1)
    graph, rng = lumpy(0, 300), random.Random(0)
    given = nx.community.louvain_communities(graph, resolution=2, seed=0)
    given = [cluster for cluster in given if rng.random() < 0.9]
    results = [
        list(well_connected_clusters(graph, given, measure=True, **machine).iter_report())
        for machine in ({"threads": 1}, {"threads": 5}, {"memory": 40_000}, {"memory": 1})
    ]
    assert len(results[0]) > len(given)
    assert all(result == results[0] for result in results)


def test_threads_do_not_change_large_clusters(monkeypatch, all_large):
    monkeypatch.setattr("comincut.runtime.threads._WORTH_A_THREAD", 16)
    graph = lumpy(1, 30, (5, 12))
    assert found(graph, threads=1, memory="1GiB") == found(graph, threads=3, memory="1GiB")


def test_a_cluster_that_does_not_fit_even_when_contracted_is_split(all_large, caplog):
    caplog.set_level("INFO")
    cliques = {frozenset(range(start, start + 6)) for start in range(0, 30, 6)}
    assert found(nx.ring_of_cliques(5, 6), above="1.5*log10", memory=1) == cliques
    assert "may not be the most balanced" in caplog.text
    for rule, count in (("1.5*log10", 1), (2, 0)):  # a constant rule has one result
        result = well_connected_clusters(nx.ring_of_cliques(5, 6), above=rule, memory=1)
        assert sum("most balanced" in notice for notice in result.notices) == count


def test_real_weights_far_apart_are_told_from_the_threshold(either_way):
    third, rule = 1e-20 / 3, "1e-20"
    halves = [(u, v, 1e40 / 3) for s in (0, 3) for u, v in combinations(range(s, s + 3), 2)]
    assert len(found(halves + [(v, v + 3, third) for v in range(3)], above=rule)) == 2
    assert len(found(halves + [(v, v + 3, 1.000001 * third) for v in range(3)], above=rule)) == 1
    assert len(found([*halves, (0, 3, 1e-200 / 3)], above=0)) == 1


def test_progress_ends_with_every_vertex(either_way):
    graph, seen = lumpy(3, 10), []
    well_connected_clusters(graph, {v: v % 2 for v in range(9, len(graph))}, progress=seen.append)
    done = [state.done for state in seen if state.step == "splitting"]
    assert done == sorted(done) and done[-1] == len(graph)
