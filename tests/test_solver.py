import numpy as np
import pytest

from comincut.cuts.cut import Cut
from comincut.cuts.search.searchers import search_trees
from comincut.errors import InputError, InternalError
from comincut.graphs.degrees import degrees
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace
from tests.samples import graph_of, hard_graph, igraph_cut, weight_across

ENGINES = {
    "oblivious": {"engine": "oblivious"},
    "semi-external": {"engine": "semi-external"},
    "cramped": {"engine": "semi-external", "memory": 1500},
}


@pytest.fixture
def work(tmp_path):
    with Workspace(tmp_path, 2) as workspace:
        yield workspace


@pytest.fixture(params=[(e, r) for e in ENGINES for r in (True, False)], ids=str)
def route(request):
    engine, reduce = request.param
    return {**ENGINES[engine], "reduce": reduce}


def solved(graph, work, **options):
    solution = solve(graph, Options(**options), work)
    assert solution.value == weight_across(graph, solution.side)
    u, v = np.divmod(graph.edges[:, 0], 1 << 32)
    assert np.array_equal(solution.edges, graph.edges[solution.side[u] != solution.side[v]])
    assert solution.side[0] == 0 < solution.side.sum()
    return solution


@pytest.mark.parametrize("packing", ["auto", "certified", "sampled"])
def test_cuts_are_igraphs(work, route, packing):
    rng, beat_every_vertex, count = np.random.default_rng(2), 0, 80
    for seed in range(count):
        graph = hard_graph(rng, work)
        solution = solved(graph, work, seed=seed, packing=packing, **route)
        assert solution.value == igraph_cut(graph)
        assert solution.failure_probability <= (0 if packing == "certified" else 1e-6)
        beat_every_vertex += solution.value < degrees(graph, work).min()
    assert beat_every_vertex > count / 2


def test_tiny_graphs_equal_trying_every_cut(work, route):
    rng = np.random.default_rng(3)
    for _ in range(400):
        n, m = rng.integers(2, 9), rng.integers(0, 25)
        graph = graph_of(n, *rng.integers(0, n, (2, m)), rng.integers(1, 5, m), work)
        sides = np.arange(1, 2 ** (n - 1))[:, None] >> np.arange(n) & 1
        expected = min(weight_across(graph, side) for side in sides)
        assert solved(graph, work, **route).value == expected


@pytest.mark.parametrize(
    ("family", "n", "more", "value"),
    [
        ("torus", 4096, {}, 4),
        ("hypercube", 2048, {}, 11),
        ("cycle", 5000, {}, 2),
        ("complete", 150, {}, 149),
        ("planted", 6000, {"degree": 16, "cut": 5}, 5),
    ],
)
def test_families_with_known_cuts(work, route, family, n, more, value):
    assert solved(generate(family, n, work, **more), work, **route).value == value


def thin_torus(work, length):
    """A thin torus with many equal minimum cuts, none of them around a vertex."""
    cell = np.arange(4 * length)
    u, v = np.tile(cell, 2), np.concatenate([cell ^ cell % 4 ^ (cell + 1) % 4, np.roll(cell, 4)])
    light = (cell // 4 % 1000 == 0) & (cell % 4 > 0)
    w = np.concatenate([np.full(len(cell), 1000), np.where(light, 0, 1000)])
    return graph_of(len(cell), u[w > 0], v[w > 0], w[w > 0], work)


def test_partition_is_the_same_on_any_number_of_threads(tmp_path, route):
    sides = []
    for threads in (1, 2, 5):
        with Workspace(tmp_path, threads) as work:
            graph = thin_torus(work, 10_000)
            sides.append(solved(graph, work, seed=7, **route).side.tolist())
    assert sides[0] == sides[1] == sides[2]
    assert 1 < sum(sides[0]) < graph.n - 1


def test_one_vertex_is_refused(work):
    with pytest.raises(InputError, match="two vertices"):
        solve(graph_of(1, [0], [0], 1, work), Options(), work)


def test_a_wrong_search_is_an_error_and_no_answer(work):
    def flattering(*arguments):
        return (Cut(cut.value - 1, cut.side) for cut in search_trees(*arguments))

    graph = generate("torus", 64, work, weights=(1000, 1000))
    with pytest.raises(InternalError):
        solve(graph, Options(reduce=False, packing="sampled"), work, searcher=flattering)
