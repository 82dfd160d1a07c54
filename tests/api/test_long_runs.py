import logging

import networkx as nx
import pytest

from comincut import InputError, StorageError, min_cut
from comincut.storage.scratch_file import ScratchFile

TORUS = nx.grid_2d_graph(8, 8, periodic=True)
WHOLE = [(u, v, 1000 + i % 2) for i, (u, v) in enumerate(TORUS.edges)]
REAL = [(u, v, 1e12 if i == 0 else 1e-12 * (7 + 1 / w)) for i, (u, v, w) in enumerate(WHOLE)]


def stop_at(step):
    steps = iter(range(1, step + 1))

    def progress(_):
        if next(steps) == step:
            raise KeyboardInterrupt

    return progress


@pytest.mark.parametrize("edges", [WHOLE, REAL], ids=["whole", "real"])
def test_a_run_stopped_at_any_step_resumes_to_the_same_cut(tmp_path, edges):
    keywords, steps = {"workdir": tmp_path, "resume": True, "reduce": False}, []
    unbroken = min_cut(edges, progress=steps.append, **keywords)
    for step in range(1, len(steps) + 1):
        with pytest.raises(KeyboardInterrupt):
            min_cut(edges, progress=stop_at(step), **keywords)
        assert any(tmp_path.iterdir())
        resumed = min_cut(edges, **keywords)
        assert (resumed.value, resumed.sides) == (unbroken.value, unbroken.sides)
        assert not any(tmp_path.iterdir())


def test_another_runs_record_is_refused_or_left_alone(tmp_path, caplog):
    with pytest.raises(KeyboardInterrupt):
        min_cut(WHOLE, workdir=tmp_path, resume=True, progress=stop_at(2))
    with pytest.raises(InputError, match="another graph"):
        min_cut(WHOLE[1:], workdir=tmp_path, resume=True)
    with pytest.raises(InputError, match="seed"):
        min_cut(WHOLE, workdir=tmp_path, resume=True, seed=1)
    with caplog.at_level(logging.INFO):
        min_cut(WHOLE[1:], workdir=tmp_path)
    assert "--resume" in caplog.text
    assert any(tmp_path.iterdir())


def test_a_full_disk_says_what_the_whole_solve_may_need(scratch_on_disk, monkeypatch):
    reserve = ScratchFile.reserve

    def fill_the_disk(_):
        monkeypatch.setattr(ScratchFile, "reserve", lambda file, _: reserve(file, 1 << 62))

    with pytest.raises(StorageError, match=r"No space left.*up to about .* MiB"):
        min_cut(WHOLE, reduce=False, progress=fill_the_disk)


def test_a_cluster_needs_a_shared_folder():
    with pytest.raises(InputError, match="--workdir"):
        min_cut(WHOLE, scheduler="tcp://127.0.0.1:1")
