import networkx as nx
import numpy as np
import pytest

from comincut.graphs.cores import k_core
from comincut.graphs.graph import ENDS, canonical, ends
from comincut.graphs.subgraphs import largest_component, renumbered_within


def stored(graph, work):
    edges = work.table(graph.number_of_edges(), 2)
    edges[:] = np.reshape([(ends(u, v), 1 + u + v) for u, v in graph.edges], (-1, 2))
    return canonical(len(graph), edges, work)


def pairs(edges):
    return [divmod(word, 2**32) for word in edges[:, ENDS].tolist()]


def in_order(graph):
    return sorted(tuple(sorted(edge)) for edge in graph.edges)


@pytest.mark.parametrize("seed", range(20))
def test_cores_equal_networkx(work, seed):
    graph = nx.gnm_random_graph(60, 12 * seed, seed)
    for k in (1, 2, 3, 4, 5, 10**30):
        assert pairs(k_core(stored(graph, work), k, work).edges) == in_order(nx.k_core(graph, k))


def test_a_long_cascade(work):
    graph = nx.lollipop_graph(4, 100_000)
    assert pairs(k_core(stored(graph, work), 2, work).edges) == in_order(nx.complete_graph(4))


@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_waves_of_many_vertices(work, k):
    graph = nx.gnm_random_graph(20_000, 54_000, 1)
    graph.add_edges_from((20_000, leaf) for leaf in range(20_001, 25_000))
    assert pairs(k_core(stored(graph, work), k, work).edges) == in_order(nx.k_core(graph, k))


@pytest.mark.parametrize("seed", range(20))
def test_the_largest_component_equals_networkx(work, seed):
    graph = nx.gnm_random_graph(40, 1 + 2 * seed, seed)
    largest = sorted(max(nx.connected_components(graph), key=lambda part: (len(part), -min(part))))
    ours = stored(graph, work)
    edges, vertices = renumbered_within(ours.edges, largest_component(ours, work), work)
    assert vertices.tolist() == largest
    named = [(largest[u], largest[v]) for u, v in pairs(edges)]
    assert named == in_order(graph.subgraph(largest))
    assert edges[:, 1].tolist() == [1 + u + v for u, v in named]
