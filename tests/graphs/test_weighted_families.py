import numpy as np
import pytest

from comincut.errors import InputError
from comincut.graphs.degrees import degrees
from comincut.graphs.generators import generate
from tests.samples import igraph_cut, igraph_of, unpacked


@pytest.mark.parametrize(
    ("family", "clusters", "m", "pieces"),
    [("noi", 1, 9900, 1), ("noi", 3, 9900, 3), ("pr", None, 2000, 2)],
)
def test_clusters_are_held_together_by_heavy_edges(family, clusters, m, pieces, work):
    graph = generate(family, 200, work, clusters=clusters)
    weights, heavy = unpacked(graph)[2], igraph_of(graph)
    heavy.delete_edges(np.flatnonzero(weights <= 100))
    assert (graph.m, len(heavy.components())) == (m, pieces)
    assert 0.9 < weights.max() / (100 * (300 if clusters == 1 else 200)) <= 1


def test_each_weighted_cycle_has_one_weight(work):
    graph = generate("weighted-cycles", 500, work, degree=8)
    assert len(set(degrees(graph, work))) == 1
    assert np.count_nonzero(np.bincount(unpacked(graph)[2]) > 400) == 4


def test_every_vertex_of_the_bicycle_wheel_is_a_minimum_cut(work):
    graph = generate("bicycle-wheel", 30, work)
    assert set(degrees(graph, work)) == {igraph_cut(graph)} == {30}
    assert sorted(igraph_of(graph).degree()) == [3] * 28 + [15] * 2


def test_the_double_cycle_hides_a_cut_just_below_its_degrees(work):
    graph = generate("double-cycle", 41, work)
    assert (graph.m, igraph_cut(graph), degrees(graph, work).min()) == (82, 1998, 1999)


@pytest.mark.parametrize(
    ("family", "n", "more", "cause"),
    [
        ("bicycle-wheel", 9, {}, "even"),
        ("double-cycle", 9, {"weights": (1, 2)}, "weights of its own"),
        ("pr", 50, {"clusters": 2}, "only noi"),
        ("noi", 50, {"clusters": 0}, "between 1 and n"),
        ("noi", 10**6, {"clusters": 2}, "could add up"),
    ],
)
def test_impossible_recipes(family, n, more, cause, work):
    with pytest.raises(InputError, match=cause):
        generate(family, n, work, **more)
