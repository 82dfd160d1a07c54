import csv
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import comincut
from comincut.cli import main
from comincut.executors import open_executor
from comincut.graphs.families import Recipe
from comincut.options import Options
from comincut.reports.batch import Batch
from comincut.reports.report_file import ReportFile
from comincut.reports.settings import make_run
from comincut.simulator.cache import Cache
from tests.cluster import ROOT, Cluster, wait_until

SEEDS = 80
GRID = f'family = "planted"\nn = 600\nweights = "1-9"\nreduce = false\nseed = {[*range(SEEDS)]}'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("grid.toml").write_text(GRID)
    Path("data").mkdir()
    Path("data/=ring.txt").write_text("1 2 5\n2 3 6\n3 1 7\n")
    Path("data/broken.txt").write_text("1 2 5\n2 3 -6\n")
    Path("data/path.txt").write_text("a b 0.5\nb c 2\n")


def batch(*arguments, output="report.csv"):
    command = ["batch", *map(str, arguments), "-o", output]
    return CliRunner().invoke(main, command, catch_exceptions=False)


def rows(path="report.csv"):
    with Path(path).open(newline="") as file:
        return list(csv.DictReader(file))


def cells(*columns):
    return [tuple(row[column] for column in columns) for row in rows()]


def untimed(path="report.csv"):
    return [row | {"solve_seconds": None} for row in rows(path)]


def wait_for_rows(count):
    report = Path("report.csv")
    wait_until(lambda: report.exists() and report.read_bytes().count(b"\n") > count)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    (folder / "grid.toml").write_text(GRID)
    assert batch(folder / "grid.toml", "-j", 2, output=str(folder / "all.csv")).exit_code == 0
    return untimed(folder / "all.csv")


def test_the_public_graphs_give_their_known_cuts(shared_graphs):
    assert batch(shared_graphs, "-j", 2).exit_code == 1
    found = {Path(row["graph"]).name: row for row in rows()}
    for known in rows(shared_graphs / "expected.csv"):
        row = found.pop(known["file"])
        assert (row["n"], row["m"], row["value"]) == (known["n"], known["m"], known["min_cut"])
    assert found.pop("alphabet.edgelist")["value"] == "1"
    refused = {"foodweb-baydry.konect", "jazz2double.graph", "LFAT5.mtx", "expected.csv"}
    assert {name: row["status"] for name, row in found.items()} == dict.fromkeys(refused, "error")


def test_only_what_is_missing_failed_or_changed_is_done_again():
    result = batch("data", "data/path.txt", "absent.txt")
    assert (result.exit_code, result.stdout) == (1, "report.csv: 4 runs: 2 ok, 2 error\n")
    assert cells("value", "smaller_side") == [("11", "1"), ("", ""), ("0.5", "1"), ("", "")]
    assert "data/broken.txt line 2" in rows()[1]["error"]
    first = rows()

    Path("data/broken.txt").write_text("1 2 5\n2 3 6\n")
    Path("data/path.txt").write_text("a b 0.7\nb c 2\n")
    Path("absent.txt").write_text("1 2 3\n")
    result = batch("data", "absent.txt")
    assert (result.exit_code, result.stdout) == (0, "report.csv: 4 runs: 4 ok (1 done earlier)\n")
    assert cells("value") == [("11",), ("5",), ("0.7",), ("3",)]
    assert rows()[0] == first[0]


def test_runs_are_recognised_after_a_move_and_others_kept_until_pruned(monkeypatch):
    batch("data", output="data/report.csv")
    shutil.copytree("data", "moved")
    monkeypatch.chdir("moved")
    result = batch("path.txt", Path("=ring.txt").absolute())
    assert "2 done earlier" in result.stdout
    assert "keeps 1 row" in result.stderr
    batch("=ring.txt", "--unweighted", "--prune")
    assert cells("graph", "value", "settings") == [("'=ring.txt", "2", "unweighted=True")]


def test_an_input_is_never_taken_for_the_report():
    assert batch("data", output="data/path.txt").exit_code == 1
    assert Path("data/path.txt").read_text() == "a b 0.5\nb c 2\n"


def test_a_slow_run_and_a_pipe_become_rows():
    os.mkfifo("pipe")
    Path("slow.toml").write_text('family = "torus"\nn = 4_000_000\nengine = "oblivious"')
    result = batch("slow.toml", "pipe", "data/path.txt", "--timeout", 2, "--workdir", "scratch")
    assert result.exit_code == 1
    assert cells("status") == [("timeout",), ("error",), ("ok",)]
    assert list(Path("scratch").iterdir()) == []


def test_the_work_folder_takes_all_scratch_and_no_checkpoint(monkeypatch):
    monkeypatch.setenv("COMINCUT_WORKDIR", "data/path.txt/no-folder")
    Path("scratch").mkdir()
    Path("scratch/comincut-checkpoint").write_text("in the way")
    groups = '[[runs]]\nengine = "oblivious"\n[[runs]]\nM = 4096\nB = 64\n'
    Path("both.toml").write_text(f'family = "cycle"\nn = 16\n{groups}')
    batch("both.toml", "--workdir", "scratch")
    assert cells("status", "error") == [("ok", "")] * 2


def test_parallel_jobs_share_the_memory():
    Path("two.toml").write_text('family = "cycle"\nn = 1000\nseed = [0, 1]')
    for jobs, engine in ((1, "semi-external"), (2, "oblivious")):
        batch("two.toml", "--memory", 60_000, "-j", jobs, output=f"{jobs}.csv")
        assert [row["engine"] for row in rows(f"{jobs}.csv")] == [engine] * 2


def test_simulated_rows_equal_the_simulator():
    Path("caches.toml").write_text('family = "torus"\nn = 36\ntrees = 1\nM = "1KiB"\nB = [16, 64]')
    assert batch("caches.toml").exit_code == 0
    caches = [Cache(1024, 16), Cache(1024, 64)]
    counts = comincut.simulate(Recipe("torus", 36), caches, trees=1)
    frame = pd.read_csv("report.csv")
    assert frame["misses"].tolist() == [counts.misses(cache) for cache in caches]
    assert frame["bound_ratio"].tolist() == pytest.approx([*map(counts.bound_ratio, caches)])
    assert cells("M", "B", "policy", "value") == [("1024", B, "opt", "4") for B in ("16", "64")]


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT], ids=["killed", "interrupted"])
def test_a_stopped_batch_ends_like_an_unbroken_one(stop, unbroken):
    command = [sys.executable, "-m", "comincut", "batch", "grid.toml", "-o", "report.csv", "-j2"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE) as process:
        try:
            wait_for_rows(SEEDS // 3)
        finally:
            process.send_signal(stop)
        assert b"Traceback" not in process.communicate()[1]
    earlier = rows()[: SEEDS // 3]
    assert len(rows()) < SEEDS
    assert batch("grid.toml", "-j", 2).exit_code == 0
    assert untimed() == unbroken
    assert all(row in rows() for row in earlier)


def test_a_cluster_gives_the_local_rows_even_if_a_worker_is_killed(unbroken, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    with ThreadPoolExecutor(1) as background, Cluster(tmp_path / "elsewhere") as cluster:
        running = background.submit(batch, "grid.toml", "--scheduler", cluster.address)
        wait_for_rows(SEEDS // 4)
        cluster.workers[0].kill()
        assert len(rows()) < SEEDS
        assert running.result(300).exit_code == 0
        assert untimed() == unbroken

        batch("data", "--scheduler", cluster.address, output="there.csv")
        batch("data", output="here.csv")
        assert untimed("there.csv") == untimed("here.csv")


def test_a_file_that_a_worker_cannot_see_is_explained():
    with open_executor() as executor, ReportFile(Path("report.csv")) as report:
        work = Batch.plan([make_run({"graph": Path("data/path.txt")})], report)
        Path("data/path.txt").unlink()
        (row,) = work.carry_out(executor, Options(), None)
    assert "cannot see this file" in row["error"]
