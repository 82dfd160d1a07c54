"""What a command shows on standard error while it works."""

import logging
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from comincut.cli.stopping import prompt_stop
from comincut.progress import Report, ignore
from comincut.sizes import counted

_COMPILING = "Compiling for this machine. This can take a minute, and is kept for later runs."
# Control codes, marks that break a line or reverse its direction, and bytes that were not text.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


@contextmanager
def working(progress: bool = True) -> Iterator[Report]:
    """Show notes, warnings and (on a terminal) progress, and stop promptly on Ctrl-C."""
    with ExitStack() as stack:
        shown = progress and sys.stderr.isatty()
        report = stack.enter_context(_progress_line()) if shown else ignore
        stack.enter_context(prompt_stop())
        stack.enter_context(_notes_shown())
        stack.enter_context(warnings.catch_warnings())
        warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")

        from comincut.runtime.kernels import on_compile

        stack.enter_context(on_compile(lambda: say(_COMPILING)))
        yield report


def harmless(text: str) -> str:
    r"""One line that cannot steer a terminal, whatever a file's name or contents put into it.

    >>> print(harmless("caf\xe9\x1b[2J\n.csv"))
    café\x1b[2J\n.csv
    """
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


def tell(message: str) -> None:
    """Print a line on standard output."""
    click.echo(harmless(message))


def say(message: str) -> None:
    """Print a line on standard error, above the progress line if there is one."""
    click.echo(harmless(message), file=sys.stderr)


def note(notices: Iterable[str]) -> None:
    for notice in notices:
        say(f"Note: {notice}")


def show_fields(fields: dict[str, Any], err: bool = False) -> None:
    """Print a summary for people: one aligned ``name  value`` line for each field."""
    width = max(map(len, fields))
    lines = (harmless(f"{name:<{width}}  {value}") for name, value in fields.items())
    click.echo("\n".join(lines), err=err)


def size_of_graph(n: int, m: int) -> str:
    return f"{counted(n, 'vertex', 'vertices')}, {counted(m, 'edge')}"


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        note([record.getMessage()])


@contextmanager
def _notes_shown() -> Iterator[None]:
    """Print what the library logs as it happens, since the result may be hours away."""
    log, handler = logging.getLogger("comincut"), _Notes()
    level = log.level
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)


@contextmanager
def progress_display(*columns: Any) -> Iterator[Any]:
    """A line of Rich's progress columns, then the time taken, if standard error is a terminal."""
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        *columns,
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=4,
        disable=not sys.stderr.isatty(),
    ) as display:
        display.console.show_cursor()  # so that a killed run leaves the terminal as it was
        yield display


@contextmanager
def _progress_line() -> Iterator[Report]:
    from rich.progress import RenderableColumn, SpinnerColumn

    from comincut.cli.progress_line import ProgressLine

    line = ProgressLine()
    with progress_display(SpinnerColumn(), RenderableColumn(line)) as display:
        display.add_task("", total=None)
        yield line.report
