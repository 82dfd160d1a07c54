"""`min_cut`: the whole job in one call."""

import os
from collections.abc import Hashable, Sequence
from pathlib import Path

from comincut.api.loading import read_options
from comincut.api.result import MinCut
from comincut.api.solving import cut_of
from comincut.errors import InputError
from comincut.io.options import DecimalMark, Delimiter, Duplicates, Format
from comincut.options import Engine, Options, Packing
from comincut.progress import Report, ignore
from comincut.sizes import parse_duration, parse_size


def min_cut(
    graph: object,
    *,
    weight: Hashable = "weight",
    format: Format | None = None,
    columns: str | Sequence[str | int] | None = None,
    duplicates: Duplicates | None = None,
    unweighted: bool = False,
    decimal: DecimalMark | None = None,
    delimiter: Delimiter | None = None,
    encoding: str | None = None,
    k_core: int | None = None,
    largest_component: bool = False,
    balanced: bool = False,
    seed: int = 0,
    threads: int | None = None,
    engine: Engine = "auto",
    memory: int | str | None = None,
    reduce: bool = True,
    packing: Packing = "auto",
    failure_probability: float | None = None,
    workdir: str | os.PathLike[str] | None = None,
    resume: bool = False,
    time_limit: float | str | None = None,
    scheduler: str | None = None,
    progress: Report | None = None,
) -> MinCut:
    """The global minimum cut of an undirected graph with weights that are not negative.

    `graph` is a path, an array or list of rows ``(u, v)`` or ``(u, v, weight)``, a frame, a SciPy
    sparse matrix, a dictionary of neighbours or of pairs, or a graph of NetworkX, igraph, rustworkx
    or NetworKit, whose edge attribute `weight` is used.
    `progress` is called with each `Progress`. With `balanced`, the smaller side has as many
    vertices as that of any minimum cut, at the cost of `all_min_cuts`. The other keywords are the
    options of ``comincut solve``.

    Takes O(m log^4 n) time and O(m log^4 n / B) cache misses. Raises `InputError` for a graph or an
    option that cannot be used, and `StorageError` if the disk is full.

    >>> cut = min_cut([("a", "b", 3), ("b", "c", 1), ("c", "d", 4), ("d", "a", 1)])
    >>> cut.value, cut.sides, cut.certified
    (2, (['a', 'b'], ['c', 'd']), True)
    """
    reading = read_options(format, columns, duplicates, unweighted, decimal, delimiter, encoding)
    options = Options(
        seed=seed,
        threads=threads,
        workdir=None if workdir is None else Path(workdir),
        engine=engine,
        memory=parse_size(memory) if isinstance(memory, str) else memory,
        reduce=reduce,
        packing=packing,
        failure_probability=failure_probability,
        balanced=balanced,
    )
    if resume and workdir is None:
        raise InputError("--resume needs the --workdir of the run to continue")
    return cut_of(
        graph,
        reading,
        options,
        weight=weight,
        k_core=k_core,
        largest_component=largest_component,
        resume=resume,
        scheduler=scheduler,
        time_limit=None if time_limit is None else parse_duration(time_limit),
        report=progress or ignore,
    )
