import numpy as np

from comincut.primitives.sort import sort
from comincut.storage import paging
from comincut.storage.workspace import Workspace
from tests.samples import stored


def test_live_arrays_never_overlap_and_freed_space_is_reused(work):
    rng, live = np.random.default_rng(0), {}
    for stamp in range(2000):
        column = work.column(rng.integers(0, 500))
        column[:] = stamp
        live[rng.integers(20)] = stamp, work.shrink(column, rng.integers(0, len(column) + 1))[1:]
        assert all((array == own).all() for own, array in live.values())
    assert work.peak_bytes < 22 * 500 * 8


def test_scratch_has_no_name_and_outlives_its_workspace(tmp_path):
    with Workspace(tmp_path) as work:
        column = stored([1, 2, 3], work)
        assert not list(tmp_path.iterdir())
    assert column.tolist() == [1, 2, 3]


def test_small_scratch_needs_no_file_and_the_heap_is_counted(tmp_path):
    with Workspace(tmp_path / "unmade", direct_bytes=1 << 20) as work:
        small, direct = work.column(100), work.heap_array((1000,))
        assert work.heap_room == (1 << 20) - small.nbytes - direct.nbytes
        del direct
        assert work.heap_room == (1 << 20) - small.nbytes
        assert not (tmp_path / "unmade").exists()
        work.column(1 << 20)
        assert (tmp_path / "unmade").exists()


def test_a_small_part_of_a_heap_array_does_not_hold_the_rest():
    with Workspace(direct_bytes=1 << 30) as work:
        column = work.column(1 << 18)
        column[:3] = 7, 8, 9
        column = work.shrink(column, 3)
        assert (column.tolist(), work.heap_room) == ([7, 8, 9], (1 << 30) - 24)


def test_hints_under_pressure_change_no_data(work, monkeypatch):
    monkeypatch.setattr(paging.Pager, "pressed", True)
    monkeypatch.setattr(paging, "_SMALL_MERGE", 0)
    monkeypatch.setattr(paging, "_SMALL_RANGE", 1)
    rows = np.random.default_rng(0).integers(0, 2**62, (400_000, 3))
    before, table, after = (stored(rows, work) for _ in range(3))
    table = sort(table, work)
    work.column(len(rows))[:] = 0
    assert np.array_equal(table, rows[np.argsort(rows[:, 0])])
    assert np.array_equal(before, rows)
    assert np.array_equal(after, rows)
