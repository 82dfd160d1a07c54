from pathlib import Path

import pytest

from comincut.errors import InputError
from comincut.reports.graph_files import GraphFinder
from comincut.reports.manifest import runs_of
from comincut.reports.rows import HEADER
from comincut.simulator.cache import Cache


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.txt", "b[1].txt", "sub/c.mtx", ".hidden/d.txt", "README", "plot.png"):
        Path("data", name).parent.mkdir(exist_ok=True)
        Path("data", name).write_text("1 2\n")
    Path("data/old.csv").write_text(HEADER)
    Path("data/sub/loop").symlink_to("..")


def runs_in(text, **defaults):
    Path("data/m.toml").write_text(text)
    return runs_of(["data/m.toml"], defaults, GraphFinder())


@pytest.mark.parametrize(
    ("given", "exclude", "names"),
    [
        ("data", [], ["data/a.txt", "data/b[1].txt", "data/sub/c.mtx"]),
        ("data", ["a.*", "*/sub/*"], ["data/b[1].txt"]),
        ("data/*.txt", [], ["data/a.txt", "data/b[1].txt"]),
        ("data/b[1].txt", [], ["data/b[1].txt"]),
        ("data/README", [], ["data/README"]),
        ("data/absent", [], ["data/absent"]),
    ],
)
def test_inputs_name_files(given, exclude, names):
    assert [str(run.source) for run in runs_of([given], {}, GraphFinder(exclude))] == names


@pytest.mark.parametrize("given", ["data/*.graph", "data/old.csv", ""])
def test_inputs_without_graphs_are_refused(given):
    with pytest.raises(InputError, match="no graph"):
        runs_of([given], {}, GraphFinder())


def test_lists_are_crossed_and_settings_go_where_they_apply():
    runs = runs_in(
        'graph = "*.txt"\nfamily = ["torus", "regular"]\nn = 16\ndegree = [4, 6]\nseed = [1, 2]'
    )
    graphs = ["data/a.txt", "data/b[1].txt", "torus n=16"]
    graphs += ["regular n=16 degree=4", "regular n=16 degree=6"]
    found = [(str(run.source), run.options.seed) for run in runs]
    assert found == [(graph, seed) for graph in graphs for seed in (1, 2)]


def test_a_group_overrides_the_top_which_overrides_the_command_line():
    text = """
        graph = "a.txt"
        seed = 1
        [[runs]]
        k-core = 2
        columns = "from, to"
        [[runs]]
        family = "cycle"
        n = 5
        seed = 2
        M = "4KiB"
        B = [32, 64]
    """
    solved, *simulated = runs_in(text, seed=9, reduce=False)
    assert (solved.options.seed, solved.settings) == (1, "columns=from,to k_core=2 reduce=False")
    assert [(str(run.source), run.options.seed, run.cache, run.settings) for run in simulated] == [
        ("cycle n=5", 2, Cache(4096, B), "") for B in (32, 64)
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "neither a graph nor a family"),
        ("graph = ", "not valid TOML"),
        ("version = 2", "reads version 1"),
        ("[runs]", r"\[\[runs\]\]"),
        ('graph = "a.txt"\nseeds = 1', "did you mean seed"),
        ('graph = "a.txt"\nm = 1', "did you mean M"),
        ('graph = "a.txt"\nseed = []', "empty list"),
        ('graph = "a.txt"\nseed = true', "whole number"),
        ('graph = "a.txt"\nengine = "fast"', "not one of"),
        ('graph = "a.txt"\nM = 64', "M is given without B"),
        ('graph = "a.txt"\nM = "lots"\nB = 8', "not a size"),
        ('graph = "a.txt"\npolicy = "lru"', "policy has no effect"),
        ('[[runs]]\nfamily = "cycle"', "number 1: family is given without n"),
        ('[[runs]]\nfamily = "cycle"\nn = 9\ncut = 1', "number 1: cut has no effect"),
        ('family = "hypercube"\nn = 9', "power of two"),
        (f'family = "cycle"\nn = {[*range(1001)]}\nseed = {[*range(1000)]}', "limit"),
    ],
    ids=lambda value: value[:30],
)
def test_mistakes_are_named(text, cause):
    with pytest.raises(InputError, match=rf"^data/m\.toml.*{cause}"):
        runs_in(text)


def test_clusters_go_to_the_family_that_has_them():
    runs = runs_in('family = ["noi", "cycle"]\nn = 30\nclusters = [2, 3]')
    assert [run.source.clusters for run in runs] == [2, 3, None]
