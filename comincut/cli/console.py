"""What a command shows on standard error while it works, and how it stops when told to."""

import os
import signal
import socket
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from comincut.progress import Progress, Report, ignore

_COMPILING = "Compiling for this machine. This takes about a minute, and is kept for later runs."
_GRACE_SECONDS = 2
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


@contextmanager
def working() -> Iterator[Report]:
    """Show progress on a terminal, say when kernels compile, and stop promptly on Ctrl-C."""
    with ExitStack() as stack:
        report = stack.enter_context(_progress_line()) if sys.stderr.isatty() else ignore
        stack.enter_context(_prompt_stop())
        stack.enter_context(warnings.catch_warnings())
        warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")

        from comincut.kernels import on_compile

        stack.enter_context(on_compile(lambda: say(_COMPILING)))
        yield report


def say(message: str) -> None:
    """Print a line on standard error, above the progress line if there is one."""
    click.echo(message, file=sys.stderr)


def note(notices: Iterable[str]) -> None:
    for notice in notices:
        say(f"Note: {notice}")


def show_fields(fields: dict[str, Any], err: bool = False) -> None:
    """Print a summary for people: one aligned ``name  value`` line for each field."""
    width = max(map(len, fields))
    click.echo("\n".join(f"{name:<{width}}  {value}" for name, value in fields.items()), err=err)


def counted(count: int, singular: str, plural: str | None = None) -> str:
    """A count with its noun.

    >>> counted(1, "edge"), counted(2000, "vertex", "vertices")
    ('1 edge', '2,000 vertices')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def size_of_graph(n: int, m: int) -> str:
    return f"{counted(n, 'vertex', 'vertices')}, {counted(m, 'edge')}"


@contextmanager
def _progress_line() -> Iterator[Report]:
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.SpinnerColumn(),
        progress.TextColumn("{task.description}", markup=False),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=4,
    ) as line:
        line.console.show_cursor()  # so that a killed run leaves the terminal as it was
        task = line.add_task("starting", total=None)
        yield lambda state: line.update(task, description=_describe(state))


def _describe(state: Progress) -> str:
    if state.total:
        return f"{state.step} {state.done / state.total:.0%}"
    return f"{state.step} {state.done:,}" if state.done else state.step


@contextmanager
def _prompt_stop() -> Iterator[None]:
    """Unwind on Ctrl-C or SIGTERM, and leave without unwinding if that takes too long.

    Python acts on a signal only between kernels, and on a large graph one kernel runs for minutes.
    Leaving at once is safe, since scratch space and unfinished outputs have no names.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    bell, ringer = socket.socketpair()
    ringer.setblocking(False)
    threading.Thread(target=_enforce_stop, args=(bell,), daemon=True).start()
    with ringer, _undone(signal.set_wakeup_fd, ringer.fileno()), _undone(_on_sigterm, _terminate):
        yield


@contextmanager
def _undone(setter: Callable[[Any], Any], value: Any) -> Iterator[None]:
    previous = setter(value)
    try:
        yield
    finally:
        setter(previous)


def _on_sigterm(handler: Any) -> Any:
    return signal.signal(signal.SIGTERM, handler)


def _terminate(number: int, _: object) -> None:
    sys.exit(128 + number)


def _enforce_stop(bell: socket.socket) -> None:
    with bell:
        while rung := bell.recv(1):
            if rung[0] in _STOP_SIGNALS:
                time.sleep(_GRACE_SECONDS)
                os._exit(128 + rung[0])
