import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from comincut.errors import InputError, StorageError
from comincut.io.streams.file_names import refuse_overwrite
from comincut.storage import atomic
from comincut.storage.atomic import atomic_file, atomic_text
from tests.system import failing_with


@pytest.fixture(params=["nameless", "named"])
def path(request, tmp_path, monkeypatch):
    if request.param == "named":
        monkeypatch.setattr(atomic, "_open_nameless", lambda _: None)
    return tmp_path / "out"


def test_a_file_appears_at_the_end_and_keeps_its_mode(path):
    path.write_text("old")
    path.chmod(0o640)
    with atomic_text(path) as file:
        file.write("é\r\n")
        file.flush()
        assert path.read_text() == "old"
    assert path.read_bytes() == "é\r\n".encode()
    assert path.stat().st_mode & 0o777 == 0o640
    assert list(path.parent.iterdir()) == [path]


def test_the_file_and_then_its_name_are_synced(path, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda fd: synced.append((os.fstat(fd).st_ino, path.exists())))
    with atomic_file(path) as file:
        file.write(b"new")
    assert synced == [(path.stat().st_ino, False), (path.parent.stat().st_ino, True)]


def test_a_folder_that_cannot_be_synced_goes_without(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing_with(errno.EINVAL))
    atomic.sync_folder(tmp_path)
    monkeypatch.setattr(os, "fsync", failing_with(errno.EIO))
    with pytest.raises(OSError, match="Input/output"):
        atomic.sync_folder(tmp_path)


@pytest.mark.parametrize("name", ["/dev/fd/{}", "/proc/self/fd/{}"])
@pytest.mark.parametrize("linked", [False, True])
def test_a_descriptor_is_written_where_it_stands(tmp_path, name, linked):
    with (tmp_path / "out").open("wb", buffering=0) as given:
        (tmp_path / "link").symlink_to(target := Path(name.format(given.fileno())))
        given.write(b"one ")
        with atomic_file(tmp_path / "link" if linked else target) as file:
            file.write(b"two ")
        given.write(b"three")
    assert (tmp_path / "out").read_bytes() == b"one two three"


def test_an_interrupt_leaves_nothing(path):
    with pytest.raises(KeyboardInterrupt), atomic_text(path) as file:
        file.write("half")
        raise KeyboardInterrupt
    assert not list(path.parent.iterdir())


def test_a_link_is_written_through(path):
    path.symlink_to("real")
    with atomic_file(path) as file:
        file.write(b"new")
    assert path.is_symlink() and path.with_name("real").read_bytes() == b"new"


def test_a_missing_folder(path):
    with pytest.raises(StorageError, match="No such file"), atomic_file(path / "inner"):
        pass


def test_a_pipe_is_not_replaced(path):
    os.mkfifo(path)
    reader = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    with atomic_file(path) as file:
        file.write(b"through")
    assert os.read(reader, 99) == b"through" and path.is_fifo()
    os.close(reader)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has files with no name")
def test_a_kill_leaves_nothing(tmp_path):
    script = (
        "import os, pathlib, sys; from comincut.storage.atomic import atomic_file\n"
        "with atomic_file(pathlib.Path(sys.argv[1])): os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "out"]).returncode == -9
    assert not list(tmp_path.iterdir())


def test_the_input_is_known_under_another_name(tmp_path):
    (given := tmp_path / "in").touch()
    (tmp_path / "alias").hardlink_to(given)
    refuse_overwrite(tmp_path / "other", given)
    with pytest.raises(InputError, match="input"):
        refuse_overwrite(tmp_path / "alias", given)
