import shutil
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path

import numpy as np
import pytest

from comincut.checkpoint import open_checkpoint
from comincut.cuts.search.searchers import search_trees
from comincut.errors import InputError
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.solver import solve
from tests.samples import graph_of

VERSION_1 = Path(__file__).parent / "data" / "checkpoint-v1"
OPTIONS = Options(packing="sampled", failure_probability=0.01, engine="oblivious")


class Killed(Exception):
    pass


def cliques(work):
    """A cut of 16,560 between two cliques, one with a tail for the reductions to take."""
    u, v = np.triu_indices(24, 1)
    w = np.where(u // 12 == v // 12, 1440, 115)
    return graph_of(25, [*u, 0], [*v, 24], [*w, 20_000], work)


def run(folder, work, steps=None, options=OPTIONS, resume=True, searcher=None):
    graph, step = cliques(work), count()

    def report(_):
        if next(step) == steps:
            raise Killed

    with open_checkpoint(folder, graph, options, resume) as checkpoint:
        found = solve(graph, options, work, report=report, checkpoint=checkpoint, searcher=searcher)
    return found.value, found.side.tolist(), found.trees, found.failure_probability


def listing_values_in(searches):
    def searcher(*arguments):
        for cut in search_trees(*arguments):
            searches.append(cut.value)
            yield cut

    return searcher


def stopped(folder, work, steps=4):
    with pytest.raises(Killed):
        run(folder, work, steps)


def test_a_solve_stopped_at_every_step_ends_the_same_and_searches_no_tree_twice(tmp_path, work):
    searches = []
    searcher = listing_values_in(searches)
    expected = run(None, work, resume=False, searcher=searcher)
    unbroken, searches[:] = list(searches), []
    for steps in count():
        with suppress(Killed):
            assert run(tmp_path / "w", work, steps, searcher=searcher) == expected
            break
    assert searches == unbroken != []
    assert expected[0] == 16_560
    assert not list((tmp_path / "w").iterdir())


def test_a_version_1_checkpoint_resumes(tmp_path, work):
    shutil.copytree(VERSION_1, tmp_path / "comincut-checkpoint")
    assert run(tmp_path, work)[0] == 16_560


def test_other_code_searches_every_tree_again(tmp_path, work, monkeypatch):
    searches = []
    searcher = listing_values_in(searches)
    expected = run(None, work, resume=False, searcher=searcher)
    unbroken, searches[:] = list(searches), []
    for steps in takewhile(lambda _: not searches, count()):
        with pytest.raises(Killed):
            run(tmp_path, work, steps, searcher=searcher)
    searches.clear()
    monkeypatch.setattr("comincut.checkpoint.code_version", lambda: "other")
    assert run(tmp_path, work, searcher=searcher) == expected
    assert searches == unbroken


def test_other_options_and_other_graphs_are_refused(tmp_path, work):
    stopped(tmp_path, work)
    with pytest.raises(InputError, match=r"other options \(seed was 0, and is now 1\)"):
        run(tmp_path, work, options=Options(seed=1))
    other = graph_of(2, [0], [1], 1, work)
    with pytest.raises(InputError, match="another graph"):
        open_checkpoint(tmp_path, other, OPTIONS, True).__enter__()


def test_a_folder_in_use_is_refused_or_left_alone(tmp_path, work):
    with open_checkpoint(tmp_path, cliques(work), OPTIONS, True):
        with pytest.raises(InputError, match="in use"):
            run(tmp_path, work)
        assert run(tmp_path, work, resume=False)[0] == 16_560
        assert (tmp_path / "comincut-checkpoint" / "index.json").exists()


@pytest.mark.parametrize("pattern", ["index.json", "edges-*", "lightest-*"])
def test_damage_is_refused(tmp_path, work, pattern):
    stopped(tmp_path, work)
    (victim,) = (tmp_path / "comincut-checkpoint").glob(pattern)
    data = bytearray(victim.read_bytes())
    data[len(data) // 2] ^= 1
    victim.write_bytes(data)
    with pytest.raises(InputError, match=f"{victim.name}: damaged"):
        run(tmp_path, work)


def test_other_peoples_files_stay(tmp_path, work):
    stopped(tmp_path, work)
    (tmp_path / "comincut-checkpoint" / "notes.txt").write_text("mine")
    run(tmp_path, work)
    assert [path.name for path in (tmp_path / "comincut-checkpoint").iterdir()] == ["notes.txt"]


def test_rounds_in_memory_stopped_at_every_step_end_the_same(tmp_path, work, monkeypatch):
    monkeypatch.setattr("comincut.cuts.reductions.in_memory._LEAST_CREDIT", 0)
    monkeypatch.setattr("comincut.cuts.reductions.in_memory._SLICE", 3000)
    graph, seen = generate("noi", 120, work, clusters=2), []

    def attempt(folder, steps):
        step = count()

        def report(state):
            seen.append(state.step)
            if next(step) == steps:
                raise Killed

        with open_checkpoint(folder, graph, Options(), True) as checkpoint:
            found = solve(graph, Options(), work, report=report, checkpoint=checkpoint)
        return found.side.tolist(), found.method

    expected, unbroken = attempt(tmp_path / "w", None), list(seen)
    assert {"routing flows", "ordering vertices"} < set(unbroken)
    for steps in range(len(unbroken)):
        with pytest.raises(Killed):
            attempt(tmp_path / "w", steps)
        seen.clear()
        assert attempt(tmp_path / "w", None) == expected
    assert "ordering vertices" not in seen
