"""Opening the graph of a command other than `solve`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from comincut.cli.console import working
from comincut.options import Options
from comincut.progress import Report

if TYPE_CHECKING:
    from comincut.io.loaded import LoadedGraph
    from comincut.storage.workspace import Workspace


@contextmanager
def opened(
    path: Path,
    *,
    threads: int | None,
    memory: int | None,
    workdir: Path | None,
    k_core: int | None,
    largest_component: bool,
    **reading: Any,
) -> Iterator[tuple["LoadedGraph", "Workspace", Report]]:
    """Load a graph as the reading, selecting and machine options say, and print its notices."""
    options = Options(threads=threads, memory=memory, workdir=workdir)
    with working() as report:
        from comincut.api.loading import load, open_workspace, read_options

        with open_workspace(options) as work:
            loaded = load(
                path,
                read_options(**reading),
                options,
                work,
                report,
                k_core=k_core,
                largest_component=largest_component,
            )
            yield loaded, work, report
