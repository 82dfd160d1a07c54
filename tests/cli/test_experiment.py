import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from comincut.cli import main
from comincut.simulator.experiment.sweep import DEFAULT
from comincut.simulator.rows import read_rows, write_rows
from tests.cli.test_simulate import FIRST_RELEASE
from tests.cluster import Cluster

SWEEP = ["--family", "regular", "--sizes", "32,64", "--sizes", "128", "-M", "512", "-B", "8,16,64"]


def run(folder, *arguments):
    command = ["experiment", "-o", str(folder), "-j", "1", *arguments]
    return CliRunner().invoke(main, command, catch_exceptions=False)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("experiment") / "new"
    result = run(folder, *SWEEP)
    assert result.exit_code == 0, result.stderr
    assert result.stdout == (folder / "verdict.md").read_text()
    return folder


@pytest.fixture
def copy(finished, tmp_path):
    return Path(shutil.copy(finished / "misses.csv", tmp_path))


def test_a_sweep_writes_its_table_its_plots_and_a_verdict(finished):
    rows = read_rows(finished / "misses.csv")
    searches = {(row.n, row.trees, row.value) for row in rows if row.algorithm != "stoer-wagner"}
    assert searches == {(32, 5, "4"), (64, 6, "4"), (128, 7, "4")}
    assert "stoer-wagner (control): fails" in (finished / "verdict.md").read_text()
    assert "stoer-wagner (control): the cost model fails" in (finished / "verdict.md").read_text()
    for name in ("misses-by-B", "misses-by-M", "ratio-by-n", "predicted"):
        assert (finished / f"{name}.png").read_bytes().startswith(b"\x89PNG")
        assert "sequential, " in (finished / f"{name}.svg").read_text()


def test_only_missing_and_outdated_trials_run_again(copy):
    whole = copy.read_text()
    rows = [
        replace(row, version="0.0.1") if (row.algorithm, row.n) == ("comincut", 32) else row
        for row in read_rows(copy)
        if (row.algorithm, row.n, row.B) != ("sequential", 64, 16)
    ]
    with copy.open("w") as file:
        write_rows(rows, file)
    assert "Running 2 of 11 trials" in run(copy.parent, *SWEEP).stderr
    assert copy.read_text() == whole
    assert "Running" not in run(copy.parent, *SWEEP).stderr


def test_another_sweep_keeps_the_rows_and_judges_only_its_own(copy):
    before = read_rows(copy)
    result = run(
        copy.parent, "--family", "random", "--degree", "2", "--sizes", "60", "-M", "1M", "-B", "64"
    )
    after = read_rows(copy)
    assert after[: len(before)] == before
    assert "comincut: inconclusive**, on 0 of 1 points" in result.stdout
    largest_component = after[len(before)]
    assert largest_component.n < 60 and largest_component.trees == 6


def test_a_sweep_of_the_first_release_is_kept(tmp_path):
    path = Path(shutil.copy(FIRST_RELEASE, tmp_path / "misses.csv"))
    assert run(tmp_path, "--family", "cycle", "--sizes", "8", "-M", "512", "-B", "8").exit_code == 0
    old, rows = read_rows(FIRST_RELEASE), read_rows(path)
    assert rows[: len(old)] == old and rows[-1].write_backs is not None


def test_further_degrees_keep_the_number_of_edges():
    sweep = replace(DEFAULT, sizes=(64, 2048))
    dense = [trial for trial in sweep.trials() if trial.recipe.degree == 32]
    assert [str(trial) for trial in dense] == ["comincut on regular n=256 degree=32"]
    (row, *_) = read_rows(FIRST_RELEASE)
    assert sweep.at_first_degree([row, replace(row, graph=str(dense[0].recipe))]) == [row]


def test_a_cluster_counts_the_same(finished, tmp_path):
    with Cluster(tmp_path, workers=1) as cluster:
        assert run(tmp_path / "out", *SWEEP, "--scheduler", cluster.address).exit_code == 0
    assert read_rows(tmp_path / "out" / "misses.csv") == read_rows(finished / "misses.csv")


def test_failed_trials_are_named(tmp_path):
    (tmp_path / "file").touch()
    result = run(tmp_path, *SWEEP, "--workdir", str(tmp_path / "file" / "scratch"))
    assert result.exit_code == 1
    assert "comincut on regular n=128 degree=4: " in result.stderr


@pytest.mark.parametrize("content", [b"a,b\n1,2\n", b"\xff\xfe", b""])
def test_a_file_that_is_not_ours_is_left_alone(content, tmp_path):
    (tmp_path / "misses.csv").write_bytes(content)
    result = run(tmp_path, *SWEEP)
    assert result.exit_code == 1 and "not a table of cache misses" in result.stderr
    assert (tmp_path / "misses.csv").read_bytes() == content


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--family", "hypercube", "--sizes", "100"], "power of two"),
        (["--sizes", "1,x"], "not a valid integer"),
        (["-M", "64,big"], "not a size"),
        (["-M", "64"], "cannot hold one block"),
    ],
)
def test_an_impossible_sweep_is_refused_before_it_starts(arguments, message, tmp_path):
    result = run(tmp_path / "out", *arguments)
    assert result.exit_code and message in result.stderr
    assert not (tmp_path / "out").exists()


def test_the_default_sweep_is_wide_enough():
    assert len(DEFAULT.families) >= 3
    assert max(DEFAULT.sizes) >= 16 * min(DEFAULT.sizes) and max(DEFAULT.B) >= 16 * min(DEFAULT.B)
    assert all(cache.is_tall for cache in DEFAULT.caches)
