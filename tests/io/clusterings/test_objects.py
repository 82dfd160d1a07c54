import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from comincut import InputError
from comincut.api.clusters import well_connected_clusters

PATH = np.array([(0, 1), (1, 2), (2, 3), (3, 4)])
CLUSTERS = [7, 7, 7, 90, 90]


def read(graph, clustering, **keywords):
    return well_connected_clusters(graph, clustering, check=True, **keywords)


@pytest.mark.parametrize(
    "clustering",
    [
        CLUSTERS,
        np.array(CLUSTERS, float),
        dict(enumerate(CLUSTERS)),
        list(enumerate(CLUSTERS))[::-1],
        np.column_stack([range(5), CLUSTERS]),
        pd.Series(CLUSTERS)[::-1],
        pd.DataFrame({"community": CLUSTERS, "score": 0.5, "node": range(5)}),
        igraph.VertexClustering(igraph.Graph(5), CLUSTERS),
    ],
    ids=lambda clustering: type(clustering).__name__,
)
@pytest.mark.parametrize("graph", [PATH, nx.path_graph(5)], ids=["array", "networkx"])
def test_kinds(graph, clustering):
    assert read(graph, clustering).members == {7: [0, 1, 2], 90: [3, 4]}


def test_any_objects_name_vertices_and_clusters():
    graph = nx.path_graph([(0, 0), "b", 7, frozenset()])
    assert read(graph, [{7, frozenset()}, set(), {"b"}]).members == {0: [7, frozenset()], 2: ["b"]}
    assert read(graph, {7: "x", "b": None, (0, 0): (1,)}).members == {"x": [7], (1,): [(0, 0)]}
    named = igraph.Graph.TupleList([("c", "b"), ("b", "a")])
    found = read([("a", "b"), ("b", "c")], igraph.VertexClustering(named, [0, 1, 1]))
    assert found.members == {0: ["c"], 1: ["a", "b"]}


def test_unknown_and_missing_vertices_get_a_notice():
    result = read(PATH * 10, {0: 1, 10: 1, 15: 2, 20: np.nan, 99: 1})
    assert (result.members, result.given) == ({1: [0, 10]}, 1)
    assert result.notices == (
        "the clustering: left out 2 vertices that the graph does not have, such as 15",
        "the clustering: no cluster has 3 of the graph's vertices, such as 20",
    )


@pytest.mark.parametrize(
    ("graph", "clustering", "problem"),
    [
        (PATH, [{0, 1}, {1, 2}], "vertex 1 is in two clusters, 0 and 1"),
        (PATH, [0, 0, 1], "3 clusters for 5 vertices"),
        ([(1, 0), (0, 2)], [0, 0, 1], "not integers in order"),
        (PATH, {"a": 1}, "none of its vertices"),
        (PATH, 5, "give a path"),
        (PATH, {0: [1, 2]}, "give a path"),
        (PATH, np.zeros((5, 3), int), "which of its 3 columns"),
    ],
)
def test_errors(graph, clustering, problem):
    with pytest.raises(InputError, match=problem):
        read(graph, clustering)
