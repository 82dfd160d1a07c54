import json
import shutil
from itertools import islice
from unittest.mock import Mock

import numpy as np
import pytest
from click.testing import CliRunner

from comincut.cli import main
from comincut.cuts.packing.greedy import Packing
from comincut.cuts.search.searchers import search_trees
from comincut.executors import ClusterError, cluster_search
from comincut.executors.cluster_search import cluster_searcher
from comincut.graphs.degrees import degrees
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.storage.workspace import Workspace
from tests.cluster import Cluster


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as running:
        yield running


@pytest.fixture
def work(tmp_path):
    with Workspace(tmp_path) as workspace:
        yield workspace


def search(searcher, count, work):
    graph = generate("planted", 3000, work, cut=150, weights=(10, 99))
    return searcher(graph, degrees(graph, work), islice(Packing(graph, 0, work), count), work)


@pytest.mark.parametrize("packing", ["certified", "sampled"])
def test_solve_gives_the_local_result(packing, cluster, tmp_path, monkeypatch):
    fetch = Mock(wraps=cluster_search._fetch)
    monkeypatch.setattr(cluster_search, "_fetch", fetch)

    def run(*arguments):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    def solve(*more):
        options = ["--json", "--no-reduce", "--packing", packing, "--partition", tmp_path / "p.csv"]
        result = json.loads(run("solve", tmp_path / "g.h5", *options, *more))
        del result["solve_seconds"], result["scratch_bytes"]
        return result, (tmp_path / "p.csv").read_text()

    run("generate", "torus", "-n", 400, "--weights", "1000-1001", "-o", tmp_path / "g.h5")
    assert solve("--scheduler", cluster.address, "--workdir", tmp_path / "shared") == solve()
    assert fetch.call_count > 1
    assert list((tmp_path / "shared").iterdir()) == []


def test_cuts_come_in_order_even_if_a_worker_is_killed(work, tmp_path):
    with (
        Cluster(tmp_path) as cluster,
        cluster_searcher(cluster.address, tmp_path / "shared", Options(reduce=False)) as searcher,
    ):
        pairs = zip(search(searcher, 25, work), search(search_trees, 25, work), strict=True)
        for number, (there, here) in enumerate(pairs):
            assert there.value == here.value
            assert np.array_equal(there.side, here.side)
            if number == 5:
                cluster.workers[0].kill()
    assert number == 24


def test_a_folder_that_workers_cannot_see_is_explained(cluster, work, tmp_path, monkeypatch):
    monkeypatch.setattr("comincut.executors.cluster_search._save", lambda path, **_: None)
    with cluster_searcher(cluster.address, tmp_path / "shared", Options(reduce=False)) as searcher:

        def vanishing(graph, degree, trees, work):
            def after_removal():
                shutil.rmtree(tmp_path / "shared")
                yield from trees

            return searcher(graph, degree, after_removal(), work)

        with pytest.raises(ClusterError, match=r"cannot see .*--workdir"):
            next(search(vanishing, 1, work))
