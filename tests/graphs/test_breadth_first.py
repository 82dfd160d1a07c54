import numpy as np
import pytest

from comincut.graphs.adjacency import LINK, ROOM, Adjacency, head_of
from comincut.graphs.breadth_first import renumbered
from comincut.graphs.generators import generate
from comincut.storage.workspace import Workspace
from tests.samples import graph_of, tours, unpacked


@pytest.fixture
def roomy():
    with Workspace(direct_bytes=1 << 30) as work:
        yield work


def arcs_of(lists):
    tails = np.repeat(np.arange(len(lists.starts) - 1), np.diff(lists.starts))
    return tails, head_of(lists.arcs[:, LINK]), lists.arcs[:, ROOM]


def scraps(work):
    rng = np.random.default_rng(0)
    return graph_of(9000, *rng.integers(0, 9000, (2, 3000)), rng.integers(1, 9, 3000), work)


@pytest.mark.parametrize(
    "make",
    [
        lambda work: generate("torus", 40_000, work, weights=(1, 99)),
        lambda work: tours(20_000, np.random.default_rng(1), work),
        scraps,
    ],
    ids=["torus", "ring", "many components"],
)
def test_it_is_the_same_graph_with_neighbours_close(roomy, make):
    graph = make(roomy)
    lists, old = renumbered(Adjacency.of(graph, roomy), roomy)
    u, v, w = arcs_of(lists)
    assert np.array_equal(np.sort(old), np.arange(graph.n))
    again = graph_of(graph.n, old[u], old[v], w, roomy)
    assert np.array_equal(again.edges, graph.edges * [1, 2])
    was_u, was_v, _ = unpacked(graph)
    assert 20 * np.median(abs(u - v)) < np.median(was_v - was_u)


def test_an_expander_is_left_as_it_is(roomy):
    graph = generate("regular", 5000, roomy)
    lists = Adjacency.of(graph, roomy)
    assert renumbered(lists, roomy) is None
    assert np.array_equal(lists.arcs, Adjacency.of(graph, roomy).arcs)
