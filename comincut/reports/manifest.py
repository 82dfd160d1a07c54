"""From the inputs of a batch to its runs. A TOML manifest crosses every list that it has."""

import math
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from itertools import product
from pathlib import Path
from typing import Any, TypeAlias

from comincut.errors import InputError
from comincut.reports.graph_files import GraphFinder, matches
from comincut.reports.runs import Run
from comincut.reports.settings import NAMES, applicable, make_run, parse_setting

_Grid: TypeAlias = dict[str, list[Any]]

_VERSION = 1
_MOST_RUNS = 1_000_000  # in one grid
_SOURCES = ("graph", "family")


def runs_of(inputs: Iterable[str], defaults: Mapping[str, Any], finder: GraphFinder) -> list[Run]:
    """The runs of files, folders, patterns and manifests. `defaults` yield to a manifest."""
    runs = []
    for given in inputs:
        if given.lower().endswith(".toml"):
            for manifest in matches(given) or [Path(given)]:
                runs += read_manifest(manifest, defaults, finder)
        else:
            runs += [make_run({**defaults, "graph": path}) for path in finder.find(given)]
    if not runs:
        raise InputError("no graph is left to run: the inputs are all reports or excluded")
    return runs


def read_manifest(path: Path, defaults: Mapping[str, Any], finder: GraphFinder) -> list[Run]:
    """All runs of a manifest. Raises `InputError` on any mistake, so that it shows at once."""
    with _at(path):
        top = _load(path)
        tables = top.pop("runs", [])
        if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
            raise InputError("each group of runs must start with the line [[runs]]")
        shared = _grid(top, path.parent, finder)
    runs: list[Run] = []
    used: set[str] = set()
    groups: list[dict[str, Any]] = tables or [{}]
    for number, table in enumerate(groups, start=1):
        with _at(f"{path}, [[runs]] number {number}" if tables else path):
            own = _grid(table, path.parent, finder)
            own_graphs = any(name in own for name in _SOURCES)
            inherited = {k: v for k, v in shared.items() if not (own_graphs and k in _SOURCES)}
            choices = [applicable({**defaults, **each}) for each in _crossed(inherited | own)]
            runs += map(make_run, choices)
            in_effect = set().union(*choices)
            _refuse_idle(own, in_effect)
            used |= in_effect
    with _at(path):
        _refuse_idle(shared, used)
    return list(dict.fromkeys(runs))


def _load(path: Path) -> dict[str, Any]:
    try:
        document = tomllib.loads(path.read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"cannot read the manifest ({error.strerror})") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid TOML in UTF-8: {error}") from None
    if (version := document.pop("version", _VERSION)) != _VERSION:
        raise InputError(f"version is {version!r}, and this comincut reads version {_VERSION}")
    return document


def _grid(table: Mapping[str, Any], folder: Path, finder: GraphFinder) -> _Grid:
    grid: _Grid = {}
    for key, given in table.items():
        name = key.replace("-", "_")
        if name not in NAMES:
            close = get_close_matches(name, NAMES, 1) or get_close_matches(name.upper(), NAMES, 1)
            hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(NAMES)}"
            raise InputError(f"{key!r} is not a setting; {hint}")
        if given == []:
            raise InputError(f"{key} is an empty list, which would leave no runs")
        values = given if isinstance(given, list) else [given]
        grid[name] = [parse_setting(name, value) for value in values]
    if "graph" in grid:
        grid["graph"] = [path for given in grid["graph"] for path in finder.find(given, folder)]
    return grid


def _crossed(grid: _Grid) -> Iterator[dict[str, Any]]:
    sources = [(name, value) for name in _SOURCES for value in grid.get(name, ())]
    if not sources:
        raise InputError("there is neither a graph nor a family to run")
    axes = [[(name, value) for value in grid[name]] for name in grid if name not in _SOURCES]
    if (count := len(sources) * math.prod(map(len, axes))) > _MOST_RUNS:
        raise InputError(f"its lists cross to {count:,} runs, and the limit is {_MOST_RUNS:,}")
    return map(dict, product(sources, *axes))


def _refuse_idle(grid: _Grid, in_effect: set[str]) -> None:
    for name in grid:
        if name not in in_effect:
            raise InputError(f"{name} has no effect on any of these runs; remove it")


@contextmanager
def _at(place: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
