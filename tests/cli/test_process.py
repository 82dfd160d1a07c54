"""What shows only in a process of its own: imports, signals, pipes and terminals."""

import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2]), "TERM": "xterm"}


def start(*arguments, python=("-m", "comincut"), environment=ENVIRONMENT, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    command = [sys.executable, *python, *map(str, arguments)]
    return subprocess.Popen(command, env=environment, text=True, **streams)


def test_help_does_not_import_numba():
    process = start("--help", python=("-X", "importtime", "-m", "comincut"))
    usage, imports = process.communicate()
    assert all(
        name in usage for name in ("solve", "convert", "info", "verify", "batch", "simulate")
    )
    assert "click" in imports
    assert "numba" not in imports


def test_only_a_run_that_compiles_says_so(tmp_path, triangles):
    empty_cache = {**ENVIRONMENT, "COMINCUT_CACHE_DIR": str(tmp_path / "cache")}
    with start("solve", triangles, environment=empty_cache) as first:
        assert "compiling" in first.stderr.readline().lower()
        first.kill()
    start("solve", triangles).communicate()
    assert "compiling" not in start("solve", triangles).communicate()[1].lower()


def test_a_closed_pipe_ends_the_run_quietly(comincut, triangles):
    comincut("solve", triangles)
    for flags in [], ["--partition", "-"]:
        reader, writer = os.pipe()
        os.close(reader)
        process = start("solve", triangles, *flags, stdout=writer)
        os.close(writer)
        assert process.communicate()[1] == ""
        assert process.returncode == 128 + signal.SIGPIPE


def test_an_output_on_stdout_stands_alone(triangles):
    rows, summary = start("solve", triangles, "--cut-edges", "-").communicate()
    assert rows == "u,v,weight\na,f,2\nc,d,1\n"
    assert "minimum cut" in summary


def test_an_output_and_the_summary_can_share_a_file(triangles, tmp_path):
    with (tmp_path / "out").open("w") as out:
        assert start("solve", triangles, "--cut-edges", "-", stdout=out, stderr=out).wait() == 0
    assert "u,v,weight\na,f,2\nc,d,1\nminimum cut" in (tmp_path / "out").read_text()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_run_leaves_nothing(tmp_path, stop):
    os.mkfifo(tmp_path / "graph")
    flags = "--workdir", tmp_path, "--partition", tmp_path / "p.csv"
    process = start("solve", tmp_path / "graph", *flags)
    with (tmp_path / "graph").open("w"):  # returns once the run is reading
        process.send_signal(stop)
        errors = process.communicate()[1]
    assert process.returncode == 128 + stop
    assert "Traceback" not in errors
    assert [path.name for path in tmp_path.iterdir()] == ["graph"]


@pytest.mark.parametrize("resume", [False, True])
def test_ctrl_c_waits_for_no_kernel_and_keeps_only_a_record_to_resume(tmp_path, resume):
    endless = """
import os, signal, sys, threading
import numba, numpy as np
from comincut import min_cut
from comincut.cli import console, stopping

@numba.njit("void(int64[::1])", nogil=True)
def spin(cell):
    while cell[0] >= 0:
        cell[0] = (cell[0] * 3 + 1) % 1000003

def spin_once_recording(_):
    if os.listdir(sys.argv[1]):
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        spin(np.ones(1, np.int64))

stopping._GRACE_SECONDS = 0.1
with console.working():
    resume = sys.argv[2] == "True"
    min_cut([(0, 1), (1, 2)], workdir=sys.argv[1], resume=resume, progress=spin_once_recording)
"""
    with start(tmp_path, resume, python=("-c", endless)) as process:
        try:
            assert process.wait(120) == 128 + signal.SIGINT
        finally:
            process.kill()
    left = [path.name for path in tmp_path.rglob("*")]
    assert left == (["comincut-checkpoint", "index.json"] if resume else [])


def test_progress_shows_on_a_terminal_only(triangles):
    terminal, device = pty.openpty()
    process = start("solve", triangles, stderr=device)
    os.close(device)
    shown = b""
    with suppress(OSError):  # Linux ends a terminal's output with EIO
        while part := os.read(terminal, 4096):
            shown += part
    os.close(terminal)
    assert b"0:00:0" in shown
    assert process.communicate()[0].startswith("minimum cut")
    assert "0:00:0" not in start("solve", triangles).communicate()[1]
