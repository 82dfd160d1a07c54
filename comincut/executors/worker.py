"""A child process that serves one call after another, and is replaced when it crashes or hangs."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from multiprocessing import Pipe
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Literal, NamedTuple

Status = Literal["ok", "error", "timeout"]

START_CLOCK, STOP_CLOCK, COMPILING = "start the clock", "stop the clock", "compiling"

_POLL_SECONDS = 0.05
_LAST_WORDS_BYTES = 300


class Reply(NamedTuple):
    status: Status
    value: Any = None
    error: str | None = None


class Worker:
    """The parent's end of one process. `comincut.executors.serving` is the other.

    It is a plain subprocess because `multiprocessing` would import the user's script again, and
    may not have children inside a Dask worker.
    """

    def __init__(self, on_compile: Callable[[], object] | None) -> None:
        self._on_compile = on_compile
        self._connection, theirs = Pipe()
        self._output = _output_file()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "comincut.executors.serving", str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                stdout=self._output,
                stderr=self._output,
                pass_fds=[theirs.fileno()],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(self, request: bytes, timeout: float | None, wanted: Callable[[], bool]) -> Reply:
        """Run a pickled ``(function, task)`` until it ends, times out or is no longer wanted."""
        spent, ticking = 0.0, False
        try:
            self._connection.send_bytes(request)
            while wanted():
                before = time.monotonic()
                ready = self._connection.poll(_POLL_SECONDS)
                spent += ticking * (time.monotonic() - before)
                if ready:
                    message = self._connection.recv()
                    if isinstance(message, Reply):
                        return message
                    if message == COMPILING and self._on_compile:
                        self._on_compile()
                    ticking = message == START_CLOCK
                if timeout is not None and spent > timeout:
                    failure = Reply("timeout", error=f"stopped after {timeout:g} s")
                    break
            else:
                failure = Reply("error", error="cancelled")
        except (EOFError, OSError):
            failure = Reply("error", error=self._cause_of_death())
        self.stop()
        return failure

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self._connection.close()
        self._output.close()

    def _cause_of_death(self) -> str:
        try:
            code = self._process.wait(timeout=5)
        except subprocess.TimeoutExpired:
            return "the worker process stopped answering"
        if code == -signal.SIGKILL:
            return "the worker process was killed, perhaps for want of memory"
        cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        self._output.seek(max(0, self._output.seek(0, os.SEEK_END) - _LAST_WORDS_BYTES))
        last_words = self._output.read().decode(errors="replace").strip().splitlines()[-1:]
        return ": ".join([f"the worker process crashed ({cause})", *last_words])


def _output_file() -> IO[bytes]:
    """Where a worker's last words go. With no temporary folder, they are lost."""
    try:
        return tempfile.TemporaryFile()
    except FileNotFoundError:
        return Path(os.devnull).open("r+b")


class Crew:
    """Workers for any number of calling threads. One is started only when none is idle."""

    def __init__(self, on_compile: Callable[[], object] | None = None) -> None:
        self._on_compile = on_compile
        self._idle: SimpleQueue[Worker] = SimpleQueue()

    def call(self, request: bytes, timeout: float | None, wanted: Callable[[], bool]) -> Reply:
        """`Worker.call`, on a live worker."""
        try:
            worker = self._hire()
        except OSError as error:
            return Reply("error", error=f"cannot start a worker process ({error.strerror})")
        try:
            return worker.call(request, timeout, wanted)
        finally:
            self._idle.put(worker)

    def dismiss(self) -> None:
        """Stop the workers, once no call is under way."""
        while not self._idle.empty():
            self._idle.get().stop()

    def _hire(self) -> Worker:
        while True:
            try:
                worker = self._idle.get_nowait()
            except Empty:
                return Worker(self._on_compile)
            if worker.alive:
                return worker
            worker.stop()
