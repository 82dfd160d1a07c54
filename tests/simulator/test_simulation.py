import subprocess
import sys
from itertools import product

import igraph
import numpy as np
import pytest
from numba.core.dispatcher import Dispatcher

from comincut.cuts.search.searchers import search_tree
from comincut.errors import InputError
from comincut.graphs.degrees import degrees
from comincut.graphs.generators import generate
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.simulator import Cache, simulate
from comincut.simulator.result import STAGES
from comincut.simulator.sequential import sequential_minimum_path
from comincut.simulator.traced_array import TracedArray
from comincut.simulator.workspace import TracedWorkspace, untraced
from comincut.solver import solve
from comincut.storage.workspace import Workspace
from comincut.trees.minimum_path import minimum_path
from comincut.trees.path_merges import VERTEX, WHEN
from tests.samples import TREE_SHAPES, graph_of, packed, tree_edges

CACHE = Cache(8192, 64)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    with Workspace(tmp_path_factory.mktemp("scratch")) as work:
        yield work


@pytest.fixture(scope="module")
def planted(plain):
    """Large enough to leave every base case, with a cut lighter than any vertex."""
    return generate("planted", 1500, plain, degree=6, cut=4)


@pytest.mark.parametrize(("packing", "weights"), [("auto", None), ("sampled", (1000, 2000))])
def test_a_traced_solve_finds_the_same_partition_as_a_plain_one(packing, weights, plain, tmp_path):
    graph = generate(
        "planted", 60 if weights else 1500, plain, cut=3000 if weights else 4, weights=weights
    )
    options = Options(engine="oblivious", reduce=False, packing=packing, seed=5)
    expected = solve(graph, options, plain)
    with TracedWorkspace([CACHE], tmp_path) as work:
        found = solve(Graph(graph.n, work.load(graph.edges)), options, work)
    assert (found.value, found.trees) == (expected.value, expected.trees)
    assert (untraced(found.side) == expected.side).all()
    assert expected.side.sum() == graph.n // 2


@pytest.mark.parametrize(
    ("algorithm", "trees"),
    [*product(["comincut", "sequential"], [None, 8]), ("stoer-wagner", None)],
)
def test_each_algorithm_agrees_with_igraph(algorithm, trees, plain):
    rng = np.random.default_rng(3)
    values = set()
    for n in [2, 2, 3, 3, 4, *rng.integers(5, 26, 25).tolist()]:
        half = rng.integers(0, 2, n)
        pairs = [
            (u, v)
            for u in range(n)
            for v in range(u)
            if rng.random() < (0.8 if half[u] == half[v] else 0.08)
        ]
        weights = rng.integers(1, rng.choice([2, 9, 10**12]), len(pairs)).tolist()
        graph = graph_of(n, *np.array(pairs, int).reshape(-1, 2).T, weights, plain)
        run = simulate(graph, [CACHE], algorithm=algorithm, trees=trees)
        assert run.value == igraph.Graph(n, pairs).mincut_value(capacity=weights or None)
        values.add(run.value)
    assert 0 in values and len(values) > 10


def test_the_sequential_structure_answers_as_the_batched_one(plain, tmp_path):
    rng, batches = np.random.default_rng(4), []

    def both(size, weights, batch, work):
        rows = untraced(batch)
        ours = work.load(rows[np.lexsort((rows[:, VERTEX], rows[:, WHEN]))])
        sequential_minimum_path(size, weights, ours, work)
        minimum_path(size, weights, batch, work)
        assert (untraced(ours) == rows).all()
        batches.append(len(ours))

    for shape in TREE_SHAPES * 3:
        n = int(rng.integers(10, 100))
        tree = tree_edges(shape, n, rng)
        u, v = np.hstack([tree, rng.integers(0, n, (2, 3 * n))])
        graph = graph_of(n, u, v, rng.integers(1, 50, len(u)), plain)
        with TracedWorkspace([], tmp_path) as work:
            traced = Graph(n, work.load(graph.edges))
            edges = work.load(np.sort(packed(*tree)))
            search_tree(traced, degrees(traced, work), edges, work, both)
    assert len(batches) > 24


def test_counts_repeat_and_accesses_do_not_depend_on_the_cache(planted):
    others = [Cache(1 << 20, 512), Cache(8192, 64, "lru"), Cache(64, 8)]
    alone, again, among, apart = (
        simulate(planted, caches, trees=2)
        for caches in ([CACHE], [CACHE], [*others, CACHE], others[:1])
    )
    assert alone == again
    assert alone.trees == 2
    assert alone.stages == (*STAGES, "other", "total")
    for stage in alone.stages:
        assert alone.accesses(stage) == among.accesses(stage) == apart.accesses(stage)
        assert 0 < alone.misses(CACHE, stage) == among.misses(CACHE, stage) < alone.accesses(stage)
    assert among.misses(CACHE) < among.misses(Cache(8192, 64, "lru"))
    assert alone.misses(CACHE) == sum(alone.misses(CACHE, stage) for stage in alone.stages[:-1])
    assert alone.bound_ratio(CACHE) == pytest.approx(
        alone.misses(CACHE) * 64 / planted.m / np.log2(1500) ** 4
    )


def test_more_processors_shorten_the_span_and_find_the_same_cut(plain):
    graph = generate("planted", 8192, plain, degree=16, cut=3)
    one, many = (simulate(graph, [Cache(1 << 20, 512)], trees=1, processors=P) for P in (1, 4))
    assert one.value == many.value
    for stage in one.stages:
        assert one.span(stage) == one.accesses(stage)
        assert many.accesses(stage) / 4 <= many.span(stage) <= many.accesses(stage)
    assert many.span() < 0.9 * one.span()


def test_no_kernel_of_a_traced_run_is_given_a_plain_array(planted, plain, monkeypatch):
    """Python cannot read a traced array unseen, so what is left is data kept outside them."""
    heavy = generate("planted", 40, plain, cut=3000, weights=(1000, 2000))

    def runs():
        simulate(planted, [CACHE])
        simulate(heavy, [CACHE])
        simulate(planted, [CACHE], algorithm="sequential", trees=1)
        simulate(heavy, [CACHE], algorithm="stoer-wagner")

    runs()  # compiles, which needs the real kernels in place
    called = set()

    def arrays_in(arguments):
        for argument in arguments:
            if isinstance(argument, tuple):
                yield from arrays_in(argument)
            elif not np.isscalar(argument):
                yield argument

    def guarded(kernel):
        def call(*arguments):
            assert all(isinstance(a, TracedArray) for a in arrays_in(arguments)), kernel
            called.add(kernel)
            return kernel(*arguments)

        return call

    the_caches = ("comincut.simulator.bank", "comincut.simulator.replacement")
    for name, module in list(sys.modules.items()):
        if name.startswith("comincut.") and name not in the_caches:
            for attribute, value in list(vars(module).items()):
                if isinstance(value, Dispatcher):
                    monkeypatch.setattr(module, attribute, guarded(value))
    runs()
    assert len(called) > 40


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"caches": []}, "at least one cache"),
        ({"caches": [(4096, 64)]}, "at least one cache"),
        ({"algorithm": "karger"}, "not one of"),
        ({"processors": 0}, "give 1 to"),
        ({"trees": 0}, "at least 1"),
        ({"algorithm": "stoer-wagner", "trees": 2}, "no trees"),
        ({"graph": Graph(1, np.zeros((0, 2), np.int64))}, "fewer than two"),
    ],
)
def test_unusable_arguments_are_refused(arguments, message, planted):
    with pytest.raises(InputError, match=message):
        simulate(**{"graph": planted, "caches": [CACHE], **arguments})


def test_a_plain_solve_loads_nothing_of_the_tracing(planted):
    simulate(planted, [CACHE], trees=1)  # its machine code is now in the same cache folder
    program = """if True:
        import sys
        from comincut.graphs.generators import generate
        from comincut.options import Options
        from comincut.solver import solve
        from comincut.storage.workspace import Workspace
        with Workspace() as work:
            solve(generate("torus", 16, work), Options(engine="oblivious", reduce=False), work)
        sys.exit("comincut.simulator.traced_type" in sys.modules)
    """
    subprocess.run([sys.executable, "-c", program], check=True)
