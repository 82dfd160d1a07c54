import subprocess
import sys

import igraph
import numpy as np
import pytest

from comincut.errors import InputError
from comincut.graphs.families import FAMILIES, parse_weights
from comincut.graphs.generators import generate
from comincut.graphs.graph import ENDS, WEIGHT
from comincut.storage.workspace import Workspace


@pytest.fixture
def work(tmp_path):
    with Workspace(tmp_path, threads=2) as workspace:
        yield workspace


def as_igraph(graph):
    pairs = [divmod(packed, 2**32) for packed in graph.edges[:, ENDS].tolist()]
    return igraph.Graph(graph.n, pairs, edge_attrs={"weight": graph.edges[:, WEIGHT].tolist()})


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_is_canonical_and_seeded(family, work):
    weights = None if family in ("bicycle-wheel", "double-cycle") else (3, 9)
    graph, again, other = (generate(family, 64, work, weights=weights, seed=s) for s in (1, 1, 2))
    u, v = np.divmod(graph.edges[:, ENDS], 2**32)
    assert (np.diff(graph.edges[:, ENDS]) > 0).all()
    assert ((u >= 0) & (u < v) & (v < 64)).all()
    assert np.array_equal(graph.edges, again.edges)
    assert not np.array_equal(graph.edges, other.edges)


@pytest.mark.parametrize(
    ("family", "n", "reference"),
    [
        ("torus", 9, igraph.Graph.Lattice([3, 3])),
        ("torus", 40, igraph.Graph.Lattice([5, 8])),
        ("hypercube", 2, igraph.Graph.Full(2)),
        ("hypercube", 32, igraph.Graph.Lattice([2] * 5, circular=False)),
        ("cycle", 3, igraph.Graph.Ring(3)),
        ("cycle", 37, igraph.Graph.Ring(37)),
        ("complete", 2, igraph.Graph.Full(2)),
        ("complete", 11, igraph.Graph.Full(11)),
        ("complete", 12, igraph.Graph.Full(12)),
    ],
)
def test_fixed_shapes(family, n, reference, work):
    graph = as_igraph(generate(family, n, work))
    assert graph.isomorphic(reference)
    assert set(graph.es["weight"]) == {1}


@pytest.mark.parametrize(("n", "degree"), [(3, 2), (10, 9), (50, 3), (101, 8), (64, 32)])
def test_regular_graphs_are_regular_and_well_connected(n, degree, work):
    graph = as_igraph(generate("regular", n, work, degree=degree))
    assert set(graph.strength(weights="weight")) == {degree}
    assert graph.mincut_value(capacity="weight") >= degree - degree % 2


@pytest.mark.parametrize(
    ("n", "degree", "cut", "weights"),
    [(60, 8, 5, None), (61, 4, 0, None), (40, 5, 3, None), (80, 6, 4_000_001, (10**6, 10**7))],
)
def test_the_planted_cut_is_the_minimum(n, degree, cut, weights, work):
    graph = as_igraph(generate("planted", n, work, degree=degree, cut=cut, weights=weights))
    found = graph.mincut(capacity="weight")
    assert found.value == cut
    assert sorted(found.sizes()) == [n // 2, n - n // 2]
    assert sorted(found[0]) not in (list(range(n // 2)), list(range(n // 2, n)))


def test_random_graphs_have_binomial_degrees_and_uniform_weights(work):
    graph = as_igraph(generate("random", 5000, work, degree=20, weights=(2, 5)))
    assert graph.ecount() == 50_000
    assert np.var(graph.degree()) == pytest.approx(20, rel=0.1)
    assert np.bincount(graph.es["weight"]) == pytest.approx([0, 0, *[12_500] * 4], rel=0.05)


def test_powerlaw_degrees_have_the_stated_tail(work):
    graph = as_igraph(generate("powerlaw", 50_000, work))
    degrees = np.array(graph.degree())
    assert (degrees >= 25).sum() / (degrees >= 100).sum() == pytest.approx(4**1.5, rel=0.2)
    assert set(graph.es["weight"]) == {1}


def test_ids_say_nothing_about_neighbours(work):
    u, v = np.divmod(generate("cycle", 30_000, work).edges[:, ENDS], 2**32)
    assert np.mean(v - u) == pytest.approx(10_000, rel=0.03)


def test_threads_do_not_change_the_graph(work, tmp_path):
    with Workspace(tmp_path) as alone:
        graphs = [generate("planted", 40_000, each, weights=(1, 9)) for each in (work, alone)]
    assert np.array_equal(graphs[0].edges, graphs[1].edges)


@pytest.mark.parametrize(
    ("family", "n", "settings", "cause"),
    [
        ("grid", 9, {}, "not one of torus"),
        ("torus", 26, {}, "such as 25"),
        ("hypercube", 12, {}, "power of two"),
        ("cycle", 2, {}, "between 3"),
        ("cycle", 2**31, {}, "between 3"),
        ("cycle", 9, {"degree": 4}, "take a degree"),
        ("regular", 9, {"degree": 3}, "multiple of 2"),
        ("planted", 10, {"degree": 3}, "multiple of 4"),
        ("planted", 16, {}, "from 2 to 7"),
        ("random", 9, {"degree": 0}, "from 1 to 8"),
        ("random", 9, {"cut": 1}, "only planted"),
        ("planted", 40, {"cut": -1}, "negative"),
        ("cycle", 9, {"weights": (5, 4)}, "LO <= HI"),
        ("cycle", 9, {"weights": (1, 10**18)}, "add up to more"),
    ],
)
def test_impossible_graphs_are_refused(family, n, settings, cause, work):
    with pytest.raises(InputError, match=cause):
        generate(family, n, work, **settings)


@pytest.mark.parametrize("text", ["", "1-", "-3", "1.5-2", "a-b", "1-2-3"])
def test_malformed_weight_ranges_are_refused(text):
    with pytest.raises(InputError, match="such as 1-100"):
        parse_weights(text)


def test_family_names_do_not_load_numba():
    code = "import sys, comincut.graphs.families; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
