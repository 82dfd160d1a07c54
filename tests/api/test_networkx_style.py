import random

import networkx as nx
import pytest

from comincut import stoer_wagner


@pytest.mark.parametrize("seed", range(30))
def test_it_returns_what_networkx_returns(seed):
    rng = random.Random(seed)
    graph = nx.relabel_nodes(nx.connected_caveman_graph(3, 5), lambda v: (str(v), v))
    graph.add_edge(("0", 0), ("0", 0), cost=-1)
    for _, _, data in graph.edges(data=True):
        if rng.random() < 0.9:
            data.setdefault("cost", rng.randrange(9) * (1, 1.0, 0.1)[seed % 3])
    value, sides = stoer_wagner(graph, weight="cost")
    expected = nx.stoer_wagner(graph, weight="cost")[0]
    assert value == pytest.approx(expected, rel=1e-12)
    assert isinstance(value, int) or seed % 3
    assert [type(side) for side in sides] == [list, list]
    assert sorted(sides[0] + sides[1]) == sorted(graph)
    assert nx.cut_size(graph, *sides, weight="cost") == pytest.approx(value)


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(1),
        nx.empty_graph(2),
        nx.Graph([(0, 1, {"weight": -1})]),
        nx.DiGraph([(0, 1)]),
        nx.MultiGraph([(0, 1)]),
    ],
)
def test_it_raises_what_networkx_raises(graph):
    with pytest.raises(nx.NetworkXException) as theirs:
        nx.stoer_wagner(graph)
    with pytest.raises(theirs.type, match=str(theirs.value)):
        stoer_wagner(graph)
