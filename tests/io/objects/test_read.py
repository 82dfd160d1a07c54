import igraph
import networkit
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow
import pytest
import rustworkx
from scipy import sparse

from comincut.errors import InputError
from comincut.io.objects.read import read_object
from comincut.io.options import ReadOptions
from tests.io.conftest import Seen

ROWS = [(0, 1, 5), (1, 2, 1), (2, 3, 5), (3, 0, 6), (0, 2, 4)]
PAIRS = [row[:2] for row in ROWS]
GRAPH = nx.Graph([(u, v, {"weight": w}) for u, v, w in ROWS])
MULTI = nx.MultiGraph([(u, v, {"weight": part}) for u, v, w in ROWS for part in (w - 1, 1)])
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "weight"])


def from_rustworkx(payload, kind=rustworkx.PyGraph):
    graph = kind()
    graph.extend_from_weighted_edge_list([(u, v, payload(w)) for u, v, w in ROWS])
    return graph


def from_networkit(**options):
    graph = networkit.Graph(5, **options)
    graph.removeNode(4)
    for row in ROWS:
        graph.addEdge(*row)
    return graph


@pytest.fixture
def take(work):
    return lambda graph, weight="weight", **options: Seen(
        read_object(graph, ReadOptions(**options), weight, work)
    )


WEIGHTED = {
    "edge view": GRAPH.edges,
    "data view": GRAPH.edges(data="weight"),
    "multigraph's view": MULTI.edges,
    "multigraph's data": MULTI.edges(data=True),
    "multigraph's keys and data": list(MULTI.edges(keys=True, data=True)),
    "adjacency view": GRAPH.adj,
    "dict of dicts": nx.to_dict_of_dicts(GRAPH),
    "multigraph's dicts": nx.to_dict_of_dicts(MULTI),
    "dict of weights": {0: {1: 5, 2: 4}, 1: {2: 1}, 3: {2: 5, 0: 6}},
    "dict of pairs": {u: [(v, data["weight"]) for v, data in GRAPH[u].items()] for u in GRAPH},
    "weights by pair": nx.get_edge_attributes(GRAPH, "weight"),
    "weights by set": {frozenset((u, v)): w for u, v, w in ROWS},
    "items": nx.get_edge_attributes(GRAPH, "weight").items(),
    "dict of columns": FRAME.to_dict("list"),
    "series": FRAME.groupby(["source", "target"]).weight.sum(),
    "polars": pl.DataFrame(FRAME.to_dict("list")),
    "lazy polars": pl.LazyFrame(FRAME.to_dict("list")),
    "arrow": pyarrow.table(FRAME),
    "rustworkx": from_rustworkx(float),
    "rustworkx with attributes": from_rustworkx(lambda w: {"weight": w}),
    "networkit": from_networkit(weighted=True),
}
PLAIN = {
    "dict of lists": nx.to_dict_of_lists(GRAPH),
    "view with no weights": nx.Graph(PAIRS).edges(data="weight"),
    "rustworkx": from_rustworkx(lambda _: None),
    "networkit": from_networkit(),
}


@pytest.mark.parametrize("kind", WEIGHTED)
def test_weighted_objects(take, kind):
    seen = take(WEIGHTED[kind])
    assert seen.has(*ROWS) and sorted(seen.names) == [0, 1, 2, 3]


@pytest.mark.parametrize("kind", PLAIN)
def test_objects_without_weights(take, kind):
    seen = take(PLAIN[kind])
    assert seen.has(*PAIRS) and not seen.notices and seen.loaded.read_as.endswith("no weights")


def test_vertices_that_are_pairs(take):
    grid = nx.grid_2d_graph(2, 3)
    for form in (
        nx.to_dict_of_dicts(grid),
        nx.to_dict_of_lists(grid),
        grid.edges,
        list(grid.edges),
    ):
        assert take(form).has(*grid.edges)


def test_an_ignored_attribute_is_named(take):
    rows = [(u, v, {"flow": w, "open": True, "name": "x"}) for u, v, w in ROWS]
    library = igraph.Graph(PAIRS, edge_attrs={"flow": FRAME.weight.tolist()})
    for graph in (
        rows,
        nx.Graph(rows),
        nx.Graph(rows).edges,
        library,
        from_rustworkx(lambda w: {"flow": w}),
    ):
        assert take(graph).has(*PAIRS) and "to use 'flow', see weight=" in take(graph).notices
        assert take(graph, "flow").has(*ROWS) and not take(graph, unweighted=True).notices


@pytest.mark.parametrize(
    "graph, said, options, edges",
    [
        (
            list(nx.MultiGraph([(1, 2), (1, 2), (2, 3)]).edges),
            "keys",
            {"unweighted": True, "duplicates": "sum"},
            [(1, 2, 2), (2, 3)],
        ),
        ([(1, 2, 0), (2, 3, 0), (3, 1, 0)], "keys", {"columns": ("1", "2", "3")}, []),
        (np.array([[0, 2.5], [2.5, 0]]), "--format matrix", {"format": "matrix"}, [(0, 1, 2.5)]),
        ([[0, 3], [0, 0]], "--format matrix", {"format": "matrix"}, [(0, 1, 3)]),
        (np.array([[0, 3], [3, 0]]), "--columns 1,2", {"columns": ("1", "2")}, [(0, 3)]),
        (
            [[0, 0, 0], [4, 0, 0], [5, 6, 0]],
            "--format matrix",
            {"format": "matrix"},
            [(0, 1, 4), (0, 2, 5), (1, 2, 6)],
        ),
        (
            np.array([[1, 2, 3], [2, 3, 1]]),
            "transpose",
            {"columns": ("1", "2", "3")},
            [(1, 2, 3), (2, 3, 1)],
        ),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(take, graph, said, options, edges):
    with pytest.raises(InputError, match=said):
        take(graph)
    assert take(graph, **options).has(*edges)


def test_small_arrays_that_leave_no_doubt(take):
    assert take(np.array([[0, 0, 1], [1, 2, 2]])).has((0, 1), (0, 2), (1, 2))
    assert take(np.array([[0, 1, 5], [1, 2, 9]])).has((0, 1, 5), (1, 2, 9))
    assert take(np.array([[0, 1], [1, 2]])).has((0, 1), (1, 2))
    assert take(np.array([[0, 1, 2], [1, 2, 3], [2, 0, 4]])).has((0, 1, 2), (1, 2, 3), (2, 0, 4))


@pytest.mark.parametrize(
    "graph", [from_rustworkx(float, rustworkx.PyDiGraph), from_networkit(directed=True)]
)
def test_a_directed_graph_is_refused(take, graph):
    with pytest.raises(InputError, match="directed"):
        take(graph)


def test_a_stored_zero_is_no_edge_in_any_matrix(take, read):
    matrix = sparse.coo_array(([0, 4], ([0, 1], [1, 2])), shape=(3, 3))
    text = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 -0.0\n2 3 -4\n"
    for seen in (take(matrix, unweighted=True), read(text, unweighted=True)):
        assert len(seen.edges) == 1 and "1 stored zero ignored" in seen.notices
