import pickle
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from comincut.executors import ClusterError, open_executor
from tests.cluster import ROOT, Cluster, wait_until
from tests.executors.tasks import act, hang_the_first_time, has_ended


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as running:
        yield running


@pytest.fixture(params=["local", "dask"])
def executor(request):
    address = request.getfixturevalue("cluster").address if request.param == "dask" else None
    with open_executor(2, address) as opened:
        yield opened


def pid_in(marker):
    wait_until(marker.exists)
    return int(marker.read_text())


def test_workers_are_reused(executor):
    pids = [outcome.value for outcome in executor.run(act, ["work"] * 30)]
    assert len(pids) == 30
    assert len(set(pids)) == executor.slots == executor.jobs_per_machine == 2


def test_each_failure_is_one_outcome_and_the_rest_go_on(executor):
    orders = ["refuse", "crash", "hang", "divide", "compile", "work"]
    ended = {each.task: (each.status, each.error) for each in executor.run(act, orders, timeout=1)}
    assert ended == {
        "refuse": ("error", "no good"),
        "crash": ("error", "the worker process crashed (Aborted): last words"),
        "hang": ("timeout", "stopped after 1 s"),
        "divide": ("error", "ZeroDivisionError: division by zero"),
        "compile": ("ok", None),
        "work": ("ok", None),
    }


@pytest.mark.parametrize("closed", ["executor", "outcomes"])
def test_closing_stops_what_still_runs(closed, executor, tmp_path):
    (tmp_path / "quick").write_text("7")
    outcomes = executor.run(hang_the_first_time, [tmp_path / "slow", tmp_path / "quick"])
    assert next(outcomes).value == 7
    pid = pid_in(tmp_path / "slow")
    (executor if closed == "executor" else outcomes).close()
    wait_until(lambda: has_ended(pid))


def test_only_compiling_is_announced():
    heard = []
    with open_executor(on_compile=lambda: heard.append("compiling")) as executor:
        for outcome in executor.run(act, ["work", "compile for real"]):
            heard.append(outcome.task)
    assert heard == ["work", "compiling", "compile for real"]


def test_workers_end_with_a_killed_parent(tmp_path):
    code = (
        "import pathlib, sys; from comincut.executors import open_executor;"
        "from tests.executors.tasks import hang_the_first_time as hang;"
        "list(open_executor().run(hang, [pathlib.Path(sys.argv[1])]))"
    )
    with subprocess.Popen([sys.executable, "-c", code, tmp_path / "pid"], cwd=ROOT) as parent:
        try:
            pid = pid_in(tmp_path / "pid")
        finally:
            parent.kill()
    wait_until(lambda: has_ended(pid))


def test_a_lost_dask_worker_is_survived_and_a_lost_scheduler_reported(tmp_path):
    with (
        ThreadPoolExecutor(1) as background,
        Cluster(tmp_path) as cluster,
        open_executor(scheduler=cluster.address) as executor,
    ):
        running = background.submit(list, executor.run(hang_the_first_time, [tmp_path / "first"]))
        pid = pid_in(tmp_path / "first")
        (victim,) = (each for each in cluster.workers if each.pid == psutil.Process(pid).ppid())
        victim.kill()
        assert [outcome.value for outcome in running.result(120)] == [pid]

        running = background.submit(list, executor.run(hang_the_first_time, [tmp_path / "second"]))
        pid_in(tmp_path / "second")
        cluster.scheduler.kill()
        with pytest.raises(ClusterError, match="was lost"):
            running.result(120)


def test_a_cluster_without_workers_is_reported(tmp_path, monkeypatch):
    with Cluster(tmp_path, workers=0) as empty:
        monkeypatch.setattr("comincut.executors.cluster._SECONDS_WITHOUT_WORKERS", 0.3)
        with pytest.raises(ClusterError, match="no workers"):
            open_executor(scheduler=empty.address)


@pytest.mark.parametrize(("name", "needed"), [("__version__", "comincut"), ("_PYTHON", "Python")])
def test_workers_of_another_version_are_refused(cluster, monkeypatch, name, needed):
    monkeypatch.setattr(f"comincut.executors.cluster.{name}", "3.1")
    with pytest.raises(ClusterError, match=rf"needs {needed} 3\.1, but tcp://\S+ has \d"):
        open_executor(scheduler=cluster.address)


def test_versions_are_checked_without_sending_code(cluster, monkeypatch):
    from distributed import Client

    run, sent = Client.run, []

    def run_by_name(client, function, *arguments, **keywords):
        sent.append(pickle.loads(pickle.dumps(function)).__module__)
        return run(client, function, *arguments, **keywords)

    monkeypatch.setattr(Client, "run", run_by_name)
    open_executor(scheduler=cluster.address).close()
    assert sent and sys.stdlib_module_names.issuperset(sent)


def test_a_scheduler_that_cannot_be_reached_is_reported(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("comincut.executors.cluster._CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        port = deaf.getsockname()[1]
        for address in (f"tcp://127.0.0.1:{port}", f"nonsense://127.0.0.1:{port}", " "):
            with pytest.raises(ClusterError, match="address"):
                open_executor(scheduler=address)
