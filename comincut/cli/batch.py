"""`comincut batch`."""

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from comincut.cli import options
from comincut.cli.console import progress_display, say, tell
from comincut.options import Options
from comincut.sizes import counted

if TYPE_CHECKING:
    from comincut.reports.rows import Row

_COMPILING = "Compiling for this machine, once. No run's time or time-out counts this."
_NAMES_SHOWN = 5
_STATUSES = ("ok", "error", "timeout")


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise click.BadParameter(f"{text} is not a positive number of seconds")
    return float(text)


@click.command()
@click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    required=True,
    help="The CSV report to start or to continue.",
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="Runs at once, which share --threads and --memory.  [default: 1]",
)
@click.option("--timeout", type=_seconds, metavar="SECONDS", help="Stop a run that takes longer.")
@click.option("--scheduler", metavar="ADDRESS", help="Send the runs to this Dask scheduler.")
@click.option("--exclude", metavar="PATTERN", multiple=True, help="Leave out matching files.")
@click.option("--prune", is_flag=True, help="Drop the report's rows for any other runs.")
@options.selecting_options
@options.reading_options
@options.solving_options
@options.machine_options
def batch(
    inputs: tuple[str, ...],
    output: Path,
    jobs: int | None,
    timeout: float | None,
    scheduler: str | None,
    exclude: tuple[str, ...],
    prune: bool,
    threads: int | None,
    memory: int | None,
    workdir: Path | None,
    **settings: Any,
) -> None:
    """Solve many graphs into one CSV report.

    An INPUT is a graph file, a folder, a quoted pattern such as 'data/**/*.mtx', or a TOML
    manifest. A run that fails becomes a row, and the exit status is then 1. Running the command
    again does only what is missing, failed or changed.
    """
    if jobs and scheduler is not None:
        raise click.UsageError("with --scheduler, the workers' threads take the place of --jobs")
    machine = Options(threads=threads, memory=memory, workdir=workdir and workdir.absolute())

    from comincut.executors import open_executor
    from comincut.reports.batch import Batch
    from comincut.reports.graph_files import GraphFinder
    from comincut.reports.manifest import runs_of
    from comincut.reports.report_file import ReportFile
    from comincut.reports.settings import parse_setting

    defaults = {k: parse_setting(k, value) for k, value in settings.items() if value is not None}
    finder = GraphFinder(exclude)
    runs = runs_of(inputs, defaults, finder)
    _mention_skipped(list(finder.skipped))
    say_once = cache(say)  # a bad file fails alike for every seed and cache
    with (
        open_executor(jobs or 1, scheduler, lambda: say_once(_COMPILING)) as executor,
        ReportFile(output) as report,
    ):
        work = Batch.plan(runs, report)
        with _progress(len(work.runs), len(work.runs) - len(work.to_do)) as advance:
            for row in work.carry_out(executor, machine, timeout):
                if row["status"] != "ok":
                    say_once(_failure(row))
                advance()
        others = work.tidy(prune)
    statuses = Counter(report.rows[key]["status"] for key in work.runs)
    tally = ", ".join(f"{statuses[each]:,} {each}" for each in _STATUSES if statuses[each])
    earlier = len(work.runs) - len(work.to_do)
    tell(
        f"{output}: {counted(len(work.runs), 'run')}: {tally}"
        + (f" ({earlier:,} done earlier)" if earlier else "")
    )
    if others and not prune:
        say(f"The report also keeps {counted(others, 'row')} of other runs; --prune drops them.")
    sys.exit(0 if statuses["ok"] == len(work.runs) else 1)


def _mention_skipped(paths: list[Path]) -> None:
    if paths:
        names = ", ".join(repr(path.name) for path in paths[:_NAMES_SHOWN])
        more = ", ..." if len(paths) > _NAMES_SHOWN else ""
        say(f"Skipping {counted(len(paths), 'file')} of other kinds: {names}{more}")


def _failure(row: "Row") -> str:
    place = "" if row["error"].startswith(row["graph"]) else f"{row['graph']}: "
    return f"{row['status']}: {place}{row['error']}"


@contextmanager
def _progress(total: int, done: int) -> Iterator[Callable[[], None]]:
    from rich.progress import BarColumn, MofNCompleteColumn

    with progress_display(BarColumn(), MofNCompleteColumn(), "runs") as bar:
        task = bar.add_task("", total=total, completed=done)
        yield lambda: bar.advance(task)
