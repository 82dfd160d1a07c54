import numpy as np
import pytest

from comincut.cuts.cut import Cut
from comincut.cuts.problem import Problem
from comincut.cuts.reductions.orderings import order_vertices
from comincut.graphs.adjacency import Adjacency
from comincut.graphs.generators import generate
from tests.samples import every_cut, hard_graph, igraph_cut, tiny_graph, weight_across


@pytest.fixture(autouse=True, params=[0, 1 << 30], ids=["by a heap", "by scans"])
def either_form(request, monkeypatch):
    monkeypatch.setattr("comincut.cuts.reductions.orderings._DENSE", request.param)


def by_orderings(graph, work):
    """The minimum, and the number of orderings that it took."""
    problem, count = Problem.start(graph, work), 0
    while not problem.solved:
        lists, first = Adjacency.of(problem.graph, work), np.array([count % problem.graph.n])
        ordering = order_vertices(lists, problem.degree, problem.best.value, first, work)
        side = np.isin(np.arange(problem.graph.n), ordering.order[: ordering.side])
        problem, count = problem.offered(Cut(ordering.best, side.astype(np.int64)), work), count + 1
        if not problem.solved:
            problem = problem.contracted(ordering.groups(work), work)
    assert problem.best.value == weight_across(graph, problem.best.side)
    return problem.best.value, count


def test_alone_they_equal_brute_force(roomy):
    rng = np.random.default_rng(0)
    for _ in range(1000):
        graph = tiny_graph(rng, roomy)
        assert by_orderings(graph, roomy)[0] == every_cut(graph).min()


def test_alone_they_equal_igraph_on_larger_graphs(roomy):
    rng = np.random.default_rng(1)
    for _ in range(200):
        graph = hard_graph(rng, roomy)
        assert by_orderings(graph, roomy)[0] == igraph_cut(graph)


def test_a_few_find_the_cut_between_clusters(roomy):
    graph = generate("noi", 200, roomy, clusters=4)
    value, count = by_orderings(graph, roomy)
    assert value == igraph_cut(graph)
    assert count <= 6
