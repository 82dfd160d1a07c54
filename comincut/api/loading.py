"""From a path or an object to a graph in a workspace."""

import logging
import os
import warnings
from collections.abc import Hashable, Sequence
from dataclasses import asdict, replace
from pathlib import Path

from comincut.api.selection import largest_piece
from comincut.engines import choose_engine
from comincut.errors import InputError
from comincut.graphs.families import Recipe
from comincut.graphs.graph import Graph
from comincut.io.loaded import LoadedGraph
from comincut.io.objects.read import read_object
from comincut.io.options import (
    DecimalMark,
    Delimiter,
    Duplicates,
    Format,
    ReadOptions,
    split_columns,
)
from comincut.io.read import read_graph
from comincut.options import Options
from comincut.progress import Progress, Report, ignore
from comincut.storage.ram_disk import is_ram_disk
from comincut.storage.workspace import Workspace, default_folder

_log = logging.getLogger(__name__)


def open_workspace(options: Options) -> Workspace:
    """A workspace as `options` ask for it. Warns if its scratch space would take up memory."""
    folder = options.workdir or default_folder()
    if is_ram_disk(folder):
        warnings.warn(
            f"{folder} is a RAM disk, so scratch space will use up memory; "
            "for a large graph, choose a real disk with --workdir",
            stacklevel=3,
        )
    return Workspace(folder, options.thread_count)


def read_options(
    format: Format | None = None,
    columns: str | Sequence[str | int] | None = None,
    duplicates: Duplicates | None = None,
    unweighted: bool = False,
    decimal: DecimalMark | None = None,
    delimiter: Delimiter | None = None,
    encoding: str | None = None,
) -> ReadOptions:
    """The reading options, where `columns` may be ``"from,to"`` as well as a sequence."""
    if isinstance(columns, str):
        columns = split_columns(columns)
    return ReadOptions(
        format=format,
        columns=None if columns is None else tuple(map(str, columns)),
        duplicates=duplicates,
        unweighted=unweighted,
        decimal=decimal,
        delimiter=delimiter,
        encoding=encoding,
    )


def load(
    source: object,
    reading: ReadOptions,
    options: Options,
    work: Workspace,
    report: Report = ignore,
    weight: Hashable = "weight",
    k_core: int | None = None,
    largest_component: bool = False,
) -> LoadedGraph:
    """Read a graph, keep the part that is asked for, and set the workspace's engine for it."""
    if k_core is not None and k_core < 0:
        raise InputError(f"k_core is {k_core}; it must not be negative")
    if callable(weight):
        raise InputError("weight= takes the name of an edge attribute, not a function")
    if weight is None:
        reading, weight = replace(reading, unweighted=True), "weight"
    choose_engine(work, 0, options)
    if isinstance(source, str | os.PathLike):
        loaded = read_graph(Path(source), reading, work, report, weight)
    elif isinstance(source, Recipe):
        loaded = LoadedGraph.of(_generated(source, options, work))
    else:
        loaded = read_object(source, reading, weight, work)
    for notice in loaded.notices:
        _log.info(notice)
    choose_engine(work, loaded.graph.n, options)
    if largest_component or k_core is not None:
        report(Progress(f"finding the {k_core}-core" if k_core else "finding components"))
        loaded = largest_piece(loaded, k_core, work)
        _log.info(loaded.notices[-1])
    return loaded


def _generated(recipe: Recipe, options: Options, work: Workspace) -> Graph:
    from comincut.graphs.generators import generate

    choose_engine(work, recipe.n, options)
    return generate(work=work, seed=options.seed, **asdict(recipe))


def require_cut(loaded: LoadedGraph, source: object) -> None:
    """Raise `InputError` if the graph is too small to be cut."""
    if loaded.graph.n < 2:
        place = f"{source}: " if isinstance(source, str | os.PathLike) else ""
        has = "only one vertex" if loaded.graph.n else "no vertices"
        raise InputError(f"{place}the graph has {has}, and a cut needs at least two")
