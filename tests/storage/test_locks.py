import errno
import fcntl
import os
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from comincut import InputError, StorageError, min_cut
from tests.system import failing_with

PATH = [(0, 1, 2), (1, 2, 1)]


@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_file_system_without_locks_is_not_in_use(tmp_path, monkeypatch, code):
    monkeypatch.setattr(fcntl, "flock", failing_with(code))
    assert min_cut(PATH, workdir=tmp_path, resume=True).value == 1
    assert not any(tmp_path.iterdir())


def test_the_lock_is_of_the_kind_that_nfs_shares(tmp_path, monkeypatch):
    locked = []

    def flock(descriptor, _):
        access = fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE
        locked.append((stat.S_ISREG(os.fstat(descriptor).st_mode), access))

    monkeypatch.setattr(fcntl, "flock", flock)
    min_cut(PATH, workdir=tmp_path, resume=True)
    assert locked == [(True, os.O_RDWR)]


def test_solves_that_race_for_a_folder_hold_it_in_turn(tmp_path):
    def solve(_):
        try:
            return min_cut(PATH, workdir=tmp_path, resume=True).value
        except InputError as error:
            assert "in use" in str(error)

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(solve, range(100))) - {None} == {1}
    assert not any(tmp_path.iterdir())


def test_a_file_in_the_folders_place_is_named(tmp_path):
    (tmp_path / "comincut-checkpoint").touch()
    with pytest.raises(StorageError, match=r"cannot keep a checkpoint here \(File exists\)"):
        min_cut(PATH, workdir=tmp_path)
