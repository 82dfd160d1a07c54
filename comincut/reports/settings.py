"""The settings that a run can have, their types, and the run that a choice of them makes."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, get_args

from comincut.errors import InputError
from comincut.graphs.families import WITH_DEGREE, Recipe, parse_weights
from comincut.io.options import ReadOptions, split_columns
from comincut.options import Options
from comincut.reports.runs import Run
from comincut.simulator import Algorithm, Cache
from comincut.sizes import parse_size

_TYPES: dict[str, tuple[str, tuple[type, ...]]] = {
    name: (description, types)
    for description, types, names in (
        ("a whole number", (int,), "n degree cut clusters seed threads k_core trees"),
        ("a number", (int, float), "failure_probability"),
        ("true or false", (bool,), "reduce balanced unweighted largest_component"),
        ('a size such as 64 or "4MiB"', (int, str), "memory M B"),
        ('a range such as "1-100"', (int, str), "weights"),
        ("text", (str,), "graph family engine packing policy algorithm"),
        ("text", (str,), "format columns duplicates decimal delimiter encoding"),
    )
    for name in names.split()
}
_PARSERS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("memory", "M", "B"), parse_size),
    "weights": parse_weights,
    "columns": split_columns,
}
_LEAST = {"k_core": 0, "trees": 1}

NAMES = tuple(_TYPES)
_GENERATING = tuple(field.name for field in fields(Recipe))
_READING = tuple(field.name for field in fields(ReadOptions))
_SOLVING = tuple(field.name for field in fields(Options) if field.name not in ("seed", "workdir"))
_SIMULATING = ("policy", "algorithm", "trees")


def parse_setting(name: str, value: object) -> object:
    """A setting as a manifest gives it, checked and in the form that `make_run` takes."""
    description, types = _TYPES[name]
    if type(value) not in types:
        raise InputError(f"{name} is {value!r}; it must be {description}")
    if isinstance(value, int) and value < _LEAST.get(name, value):
        raise InputError(f"{name} is {value}; it must be at least {_LEAST[name]}")
    if name == "algorithm" and value not in get_args(Algorithm):
        raise InputError(f"algorithm {value!r} is not one of {', '.join(get_args(Algorithm))}")
    if isinstance(value, str) and "\0" in value:
        raise InputError(f"{name} {value!r} has a NUL character")
    return _PARSERS[name](str(value)) if name in _PARSERS else value


def applicable(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that mean something for their run, so that one grid can mix kinds of run."""
    family = settings.get("family")
    idle = {
        *(_READING if family else ("n", "weights")),
        *(_SOLVING if "M" in settings else _SIMULATING),
        *(() if family in WITH_DEGREE else ("degree",)),
        *(() if family == "planted" else ("cut",)),
        *(() if family == "noi" else ("clusters",)),
    }
    return {name: value for name, value in settings.items() if name not in idle}


def make_run(settings: Mapping[str, Any]) -> Run:
    """The run of a ``graph`` path or a ``family``. Raises `InputError` if there can be none."""

    def among(*names: str) -> dict[str, Any]:
        return {name: settings[name] for name in names if name in settings}

    for given, needed in (("family", "n"), ("M", "B"), ("B", "M")):
        if given in settings and needed not in settings:
            raise InputError(f"{given} is given without {needed}")
    source: Path | Recipe
    source = settings.get("graph") or Recipe(**among(*_GENERATING))
    return Run(
        source,
        Options(**among("seed", *_SOLVING)),
        ReadOptions(**among(*_READING)),
        cache=Cache(**among("M", "B", "policy")) if "M" in settings else None,
        **among("k_core", "largest_component", "algorithm", "trees"),
    )
