"""Simulations as the rows of a CSV file: one for each cache and stage."""

import csv
from collections.abc import Callable, Iterable
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any, TextIO

from comincut.errors import InputError
from comincut.io.results.csv_cells import csv_line, unescape
from comincut.provenance import code_version
from comincut.simulator.cache import Cache, Policy
from comincut.simulator.result import Simulation


@dataclass(frozen=True)
class Row:
    """The fields are the file's columns. `value` is text, in the input's own weights.

    Files of the first release end at `version`. They were counted on one processor.
    """

    graph: str
    n: int
    m: int
    algorithm: str
    policy: Policy
    M: int
    B: int
    stage: str
    accesses: int
    misses: int
    bound_ratio: float
    value: str
    trees: int
    seed: int
    working_set: int
    version: str
    write_backs: int | None = None
    processors: int = 1
    span: int | None = None

    @property
    def cache(self) -> Cache:
        return Cache(self.M, self.B, self.policy)


COLUMNS = tuple(field.name for field in fields(Row))
_FIRST_COLUMNS = COLUMNS[: COLUMNS.index("version") + 1]


def rows_of(graph: str, run: Simulation, value: str) -> list[Row]:
    return [
        Row(
            graph=graph,
            n=run.n,
            m=run.m,
            algorithm=run.algorithm,
            policy=cache.policy,
            M=cache.M,
            B=cache.B,
            stage=stage,
            accesses=run.accesses(stage),
            misses=run.misses(cache, stage),
            bound_ratio=float(f"{run.bound_ratio(cache, stage):.6g}"),
            value=value,
            trees=run.trees,
            seed=run.seed,
            working_set=run.working_set,
            version=code_version(),
            write_backs=run.write_backs(cache, stage),
            processors=run.processors,
            span=run.span(stage),
        )
        for cache in run.caches
        for stage in run.stages
    ]


def write_rows(rows: Iterable[Row], file: TextIO) -> None:
    file.write(csv_line(COLUMNS))
    file.writelines(csv_line(astuple(row)) for row in rows)


def read_rows(path: Path) -> list[Row]:
    """Read what `write_rows` wrote. Raises `InputError` for any other file."""
    by_type: dict[object, Callable[[str], Any]] = {int: int, float: float, int | None: _count}
    readers = [by_type.get(field.type, unescape) for field in fields(Row)]
    with path.open(encoding="utf-8", newline="") as file:
        lines = csv.reader(file)
        try:
            if (columns := tuple(next(lines, ()))) not in (COLUMNS, _FIRST_COLUMNS):
                raise ValueError("other columns")
            del readers[len(columns) :]
            return [
                Row(*(read(cell) for read, cell in zip(readers, line, strict=True)))
                for line in lines
            ]
        except (ValueError, csv.Error):
            raise InputError(
                f"{path} line {max(lines.line_num, 1)}: this is not a table of cache misses as "
                "comincut writes it; move the file away, or choose another folder"
            ) from None


def _count(cell: str) -> int | None:
    return int(cell) if cell else None
