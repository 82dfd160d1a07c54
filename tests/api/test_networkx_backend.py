import json
import math
import os
import random
import subprocess
import sys
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

ENVIRONMENT = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
SERVED = {
    "edge_connectivity",
    "is_k_edge_connected",
    "k_edge_subgraphs",
    "minimum_edge_cut",
    "stoer_wagner",
}
BARBELL = nx.barbell_graph(4, 0)


def small_graph(rng):
    """Often tiny, disconnected or looped, and often with a cut that beats every vertex."""
    n, density = rng.choice([0, 1, 2, 3, 5, 8, 12, 14]), rng.choice([0.6, 1])
    names = rng.sample([*range(n), *map(str, range(n)), *enumerate(range(n))], n)
    graph = nx.empty_graph(names)
    weights = rng.choice([[1], [0, 1, 7], [0.5, 0.25, 2], [np.int64(3), True], [2] * 40 + [-1]])
    for v in range(n):
        for u in range(v + (rng.random() < 0.05)):
            if rng.random() < (density if (u - v) % 2 == 0 or n < 4 else 0.06):
                graph.add_edge(names[u], names[v], cost=rng.choice(weights), weight="unused")
    return graph


def outcome(function, graph, backend, *arguments, **keywords):
    """What a call gives or raises, in a form that is the same for every minimum cut."""
    try:
        result = function(graph, *arguments, backend=backend, **keywords)
    except (nx.NetworkXException, ValueError) as error:
        return type(error), str(error)
    if isinstance(result, Iterator):
        groups = list(result)
        return len(groups), {(type(group), frozenset(group)) for group in groups}
    if function is nx.stoer_wagner:
        value, sides = result
        assert all(sides) and sum(map(len, sides)) == len({*sides[0], *sides[1]}) == len(graph)
        assert nx.cut_size(graph, *sides, weight=arguments[0]) == value
        return type(result), value, [type(side) for side in sides]
    if function is nx.minimum_edge_cut:
        assert all(graph.has_edge(*edge) for edge in result)
        rest = nx.restricted_view(graph, [], result)
        return type(result), len(result), nx.is_connected(rest)
    return type(result), result


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "choices"),
    [
        ("stoer_wagner", [("cost",), ("cost", nx.utils.PairingHeap), (None,), ("absent",)]),
        ("edge_connectivity", [(None, None, None, cutoff) for cutoff in (None, -1, 0, 1.5, 2, 9)]),
        ("minimum_edge_cut", [(), (None, None, nx.flow.preflow_push)]),
        ("is_k_edge_connected", [(k,) for k in (0, 1, 1.5, 2, 3, 4)]),
        ("k_edge_subgraphs", [(k,) for k in (0, 1, 2, 3, np.int64(4), 5, 10**30)]),
    ],
)
def test_results_and_errors_are_those_of_networkx(name, choices):
    function, rng = getattr(nx, name), random.Random(name)
    for _ in range(150):
        graph = small_graph(rng)
        for arguments in rng.sample(choices, 2):
            try:
                ours = outcome(function, graph, "comincut", *arguments)
            except NotImplementedError:
                assert nx.number_of_selfloops(graph) and name != "stoer_wagner"
            else:
                assert ours == outcome(function, graph, "networkx", *arguments)


def weighing(weight):
    return nx.Graph([(0, 1, {"weight": weight}), (1, 2, {"weight": weight}), (2, 3)])


@pytest.mark.parametrize(
    ("name", "graph", "keywords"),
    [
        ("edge_connectivity", nx.DiGraph([(0, 1), (1, 0)]), {}),
        ("edge_connectivity", nx.MultiGraph([(0, 1), (0, 1)]), {}),
        ("edge_connectivity", BARBELL, {"s": 0, "t": 1}),
        ("edge_connectivity", BARBELL, {"t": 0}),
        ("edge_connectivity", nx.Graph([(0, 0), (0, 1), (1, 1)]), {}),
        ("minimum_edge_cut", BARBELL, {"s": 0, "t": 1}),
        ("minimum_edge_cut", BARBELL, {"flow_func": lambda *a, **k: nx.flow.dinitz(*a, **k)}),
        *[
            ("stoer_wagner", weighing(weight), {"weight": "weight"})
            for weight in (Fraction(1, 3), Decimal("0.5"), math.inf, 2**70, 2**58 + 2**57)
        ],
    ],
)
def test_what_cannot_be_served_exactly_is_left_to_networkx(name, graph, keywords, monkeypatch):
    function = getattr(nx, name)
    with pytest.raises(NotImplementedError):
        function(graph, backend="comincut", **keywords)
    expected = attempt(function, graph, backend="networkx", **keywords)
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["comincut"])
    assert attempt(function, G=graph, **keywords) == expected


def attempt(function, *arguments, **keywords):
    try:
        return repr(function(*arguments, **keywords))
    except nx.NetworkXError as error:
        return str(error)


def test_a_weight_that_is_edited_in_place_counts():
    graph = weighing(5)
    assert nx.stoer_wagner(graph, backend="comincut")[0] == 1
    graph.edges[2, 3]["weight"] = 4
    assert nx.stoer_wagner(graph, backend="comincut")[0] == 4


def test_the_priority_is_enough_and_numba_loads_only_to_serve_a_call():
    script = """
import sys, networkx as nx
graph = nx.barbell_graph(4, 0)
assert nx.edge_connectivity(graph, 0, 1) == 3 and "numba" not in sys.modules
assert nx.stoer_wagner(graph)[0] == 1 and "numba" in sys.modules
"""
    environment = ENVIRONMENT | {"NETWORKX_BACKEND_PRIORITY": "comincut"}
    subprocess.run([sys.executable, "-W", "error", "-c", script], env=environment, check=True)


def test_networkx_passes_its_own_connectivity_tests_with_our_answers(tmp_path):
    home = Path(nx.__file__).parent
    options = "-q", "-c", os.devnull, "-p", "no:cacheprovider", "-p", "tests.api.counting_calls"
    tests = "--confcutdir", home, "--rootdir", home, home / "algorithms" / "connectivity"
    backend = {"NETWORKX_TEST_BACKEND": "comincut", "NETWORKX_FALLBACK_TO_NX": "True"}
    run = subprocess.run(
        [sys.executable, "-m", "pytest", *options, *tests],
        cwd=tmp_path,
        env=ENVIRONMENT | backend,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    *_, summary, answered = run.stdout.splitlines()
    assert "xfailed" not in summary
    assert json.loads(answered).keys() == SERVED
