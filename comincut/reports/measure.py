"""What a worker process does for a batch: one solve, or one traced solve for several caches."""

import os
import socket
import warnings
from contextlib import chdir, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from comincut import simulator
from comincut.api.loading import load, open_workspace, require_cut
from comincut.api.solving import cut_of
from comincut.errors import InputError
from comincut.executors.sharing import share_of
from comincut.io.results.cut_edges import unscaled
from comincut.options import Options
from comincut.reports.runs import Run

_OF_A_CUT = (
    *("n", "m", "value", "certified", "failure_probability"),
    *("trees", "engine", "scratch_bytes"),
)


@dataclass(frozen=True)
class Job:
    """`run` under each of `caches`, or just solved if there are none, for the rows `keys`.

    `machine` has the threads, memory and scratch folder that `neighbours` jobs share. `folder` is
    the batch's working folder, and `found` says whether the graph's file could be seen from there.
    """

    keys: list[str]
    run: Run
    caches: list[simulator.Cache]
    machine: Options
    neighbours: int
    folder: Path
    found: bool


def measure(job: Job) -> list[dict[str, Any]]:
    """The measured cells of each of a job's rows."""
    source = job.run.source
    if isinstance(source, Path):
        _require_file(job.folder / source, job)
    relative = isinstance(source, Path) and not source.is_absolute()
    with (
        chdir(job.folder) if relative else nullcontext(),
        warnings.catch_warnings(record=True) as warned,
    ):
        warnings.simplefilter("always", UserWarning)
        rows, notices = _simulated(job) if job.caches else _solved(job)
    said = "; ".join(dict.fromkeys([*notices, *(str(each.message) for each in warned)]))
    return [row | {"notices": said} for row in rows]


def _solved(job: Job) -> tuple[list[dict[str, Any]], tuple[str, ...]]:
    run, share = job.run, share_of(job.machine, job.neighbours)
    options = replace(
        run.options,
        threads=run.options.threads or share.threads,
        memory=run.options.memory or share.memory,
        workdir=share.workdir,
    )
    cut = cut_of(run.source, run.reading, options, record=False, **run.selection)
    row = {name: getattr(cut, name) for name in _OF_A_CUT}
    row |= {"smaller_side": min(cut.side_sizes), "solve_seconds": round(cut.solve_seconds, 6)}
    return [row], cut.notices


def _simulated(job: Job) -> tuple[list[dict[str, Any]], tuple[str, ...]]:
    run = job.run
    options = share_of(replace(job.machine, seed=run.options.seed), job.neighbours)
    with open_workspace(options) as work:
        loaded = load(run.source, run.reading, options, work, **run.selection)
        require_cut(loaded, run.source)
        counts = simulator.simulate(
            loaded.graph,
            job.caches,
            algorithm=run.algorithm,
            trees=run.trees,
            seed=options.seed,
            workdir=options.workdir,
        )
    common = {name: getattr(counts, name) for name in ("n", "m", "trees")}
    common |= {"engine": "oblivious", "accesses": counts.accesses()}
    if loaded.real_weights is None:  # otherwise the traced solve saw only rough weights
        common["value"] = unscaled(counts.value, loaded.decimals)
    return [
        common | {"misses": counts.misses(cache), "bound_ratio": counts.bound_ratio(cache)}
        for cache in job.caches
    ], loaded.notices


def _require_file(path: Path, job: Job) -> None:
    try:
        os.close(os.open(path, os.O_RDONLY | os.O_NONBLOCK))
    except OSError as error:
        if job.found and isinstance(error, FileNotFoundError):
            raise InputError(
                f"{path}: the worker on {socket.gethostname()} cannot see this file; "
                "every worker needs it under this same path"
            ) from None
        raise InputError(f"{job.run.source}: {error.strerror}") from None
    if not path.is_file():
        raise InputError(f"{job.run.source}: not a regular file, which a batch needs")
