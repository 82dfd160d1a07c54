"""Fail each claim on the disk in turn. Every run must end clearly, with outputs whole or absent."""

import errno
import os
import resource
from itertools import count
from pathlib import Path

import pytest
from click.testing import CliRunner

from comincut import StorageError, min_cut
from comincut.cli import main
from comincut.storage.scratch_file import ScratchFile
from tests.system import limited

COMMANDS = {
    "solve": "solve g.txt --no-reduce --partition out/p.csv --cut-edges out/e.csv",
    "convert": "convert g.txt out/g.h5",
    "generate": "generate torus -n 16 -o out/g.graph",
}


@pytest.fixture(params=COMMANDS)
def attempt(request, comincut):
    """Run a command, check what it leaves, and say whether it succeeded."""
    Path("g.txt").write_text("a b 3\nb c 1\nc d 3\nd a 1\n")
    arguments = [*COMMANDS[request.param].split(), "--workdir", "work"]
    Path("out").mkdir()
    comincut(*arguments)
    whole = _take_outputs()

    def run():
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        left = _take_outputs()
        assert left.items() <= whole.items()
        if result.exit_code:
            assert "No space left" in result.stderr
        else:
            assert left == whole
        return not result.exit_code

    return run


def _take_outputs():
    outputs = {path: path.read_bytes() for path in Path("out").iterdir()}
    for path in outputs:
        path.unlink()
    return outputs


def test_a_full_disk_at_each_allocation(attempt, scratch_on_disk, monkeypatch):
    reserve, fsync = ScratchFile.reserve, os.fsync

    def failing_reserve(file, size):
        reserve(file, size if next(claims) != failing else len(file.memory) + 1)

    def failing_fsync(descriptor):
        if next(claims) == failing:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        fsync(descriptor)

    monkeypatch.setattr(ScratchFile, "reserve", failing_reserve)
    monkeypatch.setattr(os, "fsync", failing_fsync)
    failing, claims = 0, count()
    while not attempt():
        failing, claims = failing + 1, count()
    assert next(claims) == failing > 1


def test_an_output_that_outgrows_the_disk_keeps_the_old_file(comincut, tmp_path):
    cut = min_cut([(i, i + 1) for i in range(5000)])
    Path("p.csv").write_text("old")
    with pytest.raises(StorageError, match="too large"), limited(resource.RLIMIT_FSIZE, 10000):
        cut.write_partition("p.csv")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"p.csv": "old"}
