import errno
import os
import resource

import h5py
import psutil
import pytest

from comincut import StorageError
from comincut.storage.scratch_file import ScratchFile
from tests.system import failing_with, limited, spare_descriptors

MIB = 1 << 20


@pytest.mark.parametrize("code", [errno.EOPNOTSUPP, errno.EINVAL])
def test_space_is_claimed_by_writing_where_it_cannot_be_allocated(tmp_path, monkeypatch, code):
    monkeypatch.setattr(os, "posix_fallocate", failing_with(code), raising=False)
    scratch = ScratchFile(tmp_path)
    scratch.reserve(100)
    scratch.memory[:4] = b"kept"
    scratch.reserve(5 * MIB)
    assert scratch.memory[:4] == b"kept"
    assert os.fstat(scratch._file.fileno()).st_blocks * 512 >= 5 * MIB


def test_a_kill_at_no_moment_leaves_a_name(tmp_path, monkeypatch):
    close, names = h5py.File.close, []

    def look_and_close(file):
        names.append(list(tmp_path.iterdir()))
        close(file)

    monkeypatch.setattr(h5py.File, "close", look_and_close)
    ScratchFile(tmp_path).close()
    assert names == [[]]


def address_space():
    return limited(resource.RLIMIT_AS, psutil.Process().memory_info().vms + 256 * MIB)


@pytest.mark.parametrize(
    ("confined", "advice"),
    [
        (lambda: spare_descriptors(0), "ulimit -n"),
        (lambda: spare_descriptors(1), "ulimit -n"),
        (lambda: limited(resource.RLIMIT_FSIZE, 64 * MIB), "ulimit -f"),
        (address_space, "ulimit -v"),
    ],
    ids=["no descriptor", "one descriptor", "file size", "address space"],
)
def test_an_error_names_the_limit_that_was_met(tmp_path, confined, advice):
    with pytest.raises(StorageError, match=advice) as error, confined():
        ScratchFile(tmp_path).reserve(512 * MIB)
    assert "free some" not in str(error.value)


def test_a_full_disk_names_the_bytes_that_were_wanted(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "posix_fallocate", failing_with(errno.ENOSPC), raising=False)
    with pytest.raises(StorageError, match=r"No space left.*at least 64 B"):
        ScratchFile(tmp_path).reserve(64)
