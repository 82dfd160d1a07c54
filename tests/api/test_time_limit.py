"""A long solve says where it stands, and can be stopped on time and resumed."""

import json
from itertools import count, pairwise

import networkx as nx
import numpy as np
import pytest
from click.testing import CliRunner

from comincut import InputError, min_cut
from comincut.cli import main
from comincut.graphs.families import Recipe


@pytest.fixture
def ticking(monkeypatch):
    """A clock that gains a second whenever it is read."""
    ticks = count()
    for module in ("api.solving", "storage.workspace"):
        monkeypatch.setattr(f"comincut.{module}.monotonic", lambda: next(ticks))


def two_cliques(unit):
    """The minimum is 36 units, between the cliques, and every vertex has more."""
    graph = nx.complete_graph(12)
    for u, v, data in graph.edges(data=True):
        data["weight"] = unit * (7 if u // 6 == v // 6 else 1)
    return graph


@pytest.mark.parametrize("unit", [1, 0.25, 1 / 3])
def test_progress_closes_in_on_the_minimum_in_the_inputs_own_weights(unit):
    seen = []
    cut = min_cut(two_cliques(unit), reduce=False, packing="certified", progress=seen.append)
    bounds = [(state.lower_bound, state.best) for state in seen if state.best is not None]
    assert bounds[0][1] == pytest.approx(41 * unit)
    assert bounds[-1] == pytest.approx((36 * unit, 36 * unit))
    assert all(a[0] <= b[0] <= b[1] <= a[1] for a, b in pairwise(bounds))
    assert len({lower for lower, _ in bounds}) > 2
    assert cut.lower_bound == pytest.approx(cut.value)


def test_progress_forecasts_the_trees_and_their_time():
    seen = []
    cut = min_cut(
        Recipe("regular", 2000, degree=16), engine="oblivious", reduce=False, progress=seen.append
    )
    forecasts = [state for state in seen if state.seconds_left is not None]
    assert len(forecasts) > 2
    assert all(state.done <= state.total <= 3 * cut.trees for state in forecasts)
    assert forecasts[0].seconds_left > 0


@pytest.mark.parametrize("unit", [1, 1 / 3])
@pytest.mark.parametrize("route", [{"reduce": False}, {"engine": "oblivious"}, {}], ids=str)
def test_a_stop_at_any_time_gives_a_true_cut_and_a_true_bound(ticking, route, unit):
    graph, stops = two_cliques(unit), 0
    for limit in (int(1.6**power) - 1 for power in count()):
        cut = min_cut(graph, time_limit=limit, packing="certified", **route)
        assert cut.value == pytest.approx(nx.cut_size(graph, cut.sides[0], weight="weight"))
        assert cut.lower_bound <= 36 * unit * (1 + 1e-12)
        if cut.certified:
            break
        assert (cut.method, cut.failure_probability) == ("none", 1)
        stops += 1
    assert stops
    assert cut.value == pytest.approx(36 * unit)


def test_a_stopped_solve_is_resumed_to_the_same_end(ticking, tmp_path):
    graph, route = two_cliques(1), {"reduce": False, "packing": "certified"}
    whole, seen = min_cut(graph, **route), []
    for limit in count(40, 40):
        cut = min_cut(graph, time_limit=limit, workdir=tmp_path, resume=bool(seen), **route)
        seen.append(cut.lower_bound)
        if cut.certified:
            break
        assert (tmp_path / "comincut-checkpoint").exists()
    assert len(set(seen)) > 2
    assert (cut.sides, cut.trees) == (whole.sides, whole.trees)
    assert not list(tmp_path.iterdir())


def test_the_command_marks_a_stopped_solve_plainly(tmp_path):
    np.save(tmp_path / "g.npy", np.array(nx.barbell_graph(5, 0).edges))
    command = ["solve", str(tmp_path / "g.npy"), "--time-limit", "0s"]
    shown = CliRunner().invoke(main, command)
    assert shown.stdout.startswith("best cut so far  4")
    assert "UNPROVEN: time ran out, and the minimum is from 0 to 4" in shown.stdout
    assert "--workdir" in shown.stderr
    keys = json.loads(CliRunner().invoke(main, [*command, "--json"]).stdout)
    assert (keys["certified"], keys["method"], keys["lower_bound"]) == (False, "none", 0)


@pytest.mark.parametrize("limit", ["soon", "", "-1", -1, float("nan"), "1w"])
def test_a_limit_that_is_no_time_is_refused(limit):
    with pytest.raises(InputError, match="is not a time"):
        min_cut([(0, 1)], time_limit=limit)
