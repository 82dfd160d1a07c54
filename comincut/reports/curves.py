"""Turning the rows of a report into the curves of its plots."""

import csv
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from comincut.errors import InputError
from comincut.graphs.families import FAMILIES
from comincut.io.results.csv_cells import unescape
from comincut.reports.rows import Row
from comincut.simulator.cache import size_text

_NUMBERS = ("n", "m", "solve_seconds", "M", "B", "misses")
_FILES = "files"
_GENERATED = re.compile(rf"({'|'.join(FAMILIES)}) n=\d+(.*)")


@dataclass(frozen=True)
class Curve:
    """Medians over seeds. Unrelated graphs are points that no line should join."""

    label: tuple[str, ...]
    points: list[tuple[float, float]]
    joined: bool


@dataclass(frozen=True)
class Chart:
    """Column `y` against column `x`. The curves of the largest graphs come first."""

    name: str
    x: str
    y: str
    curves: list[Curve]


def charts_of(report: Path) -> list[Chart]:
    """The charts that a report has data for. The CSV of `simulate` or `experiment` will do too."""
    rows = sorted(_finished_rows(report), key=lambda row: -float(row["m"]))
    simulated = [row for row in rows if row["misses"]]
    solved = [row for row in rows if not row["misses"]]
    charts = [
        _chart("time", "m", "solve_seconds", solved),
        *(_chart(f"misses-against-{x}", x, "misses", simulated) for x in ("B", "M", "n")),
    ]
    charts = [chart for chart in charts if chart.curves]
    if not charts:
        raise InputError(f"{report}: no run in it ended well, so there is nothing to plot")
    return charts


def _chart(name: str, x: str, y: str, rows: list[Row]) -> Chart:
    samples: dict[tuple[str, ...], dict[tuple[str, ...], list[tuple[float, float]]]] = {}
    for row in rows:
        point = float(row[x] or 0), float(row[y] or 0)
        if min(point) > 0:  # both axes are logarithmic
            curve = samples.setdefault(_label(row, x), defaultdict(list))
            # A generated graph's size can vary a little with the seed.
            curve[row["graph"], row["M"], row["B"]].append(point)
    curves = [
        Curve(label, sorted(map(_middle, curve.values())), label[0] != _FILES)
        for label, curve in samples.items()
    ]
    return Chart(name, x, y, curves)


def _middle(points: list[tuple[float, float]]) -> tuple[float, float]:
    return median(x for x, _ in points), median(y for _, y in points)


def _label(row: Row, x: str) -> tuple[str, ...]:
    """All that stays the same along a curve."""
    if x in ("B", "M"):
        graphs = row["graph"]
    elif generated := _GENERATED.fullmatch(row["graph"]):
        graphs = "".join(generated.groups())
    else:
        graphs = _FILES
    if not row["misses"]:
        return graphs, row["engine"], re.sub(r"\bengine=\S+ ?", "", row["settings"]).strip()
    sizes = (f"{name} = {size_text(int(float(row[name])))}" for name in "MB" if name != x)
    return graphs, *sizes, row["policy"], row["algorithm"], row["settings"]


def _finished_rows(report: Path) -> Iterator[Row]:
    with report.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        reader = csv.DictReader(file)
        try:
            columns = set(reader.fieldnames or ())
            if not {"graph", "n", "m", "M", "B", "misses"} <= columns:
                raise InputError(f"{report}: not a report of batch, simulate or experiment")
            for cells in reader:
                if None in cells.values():  # torn: the batch is still running, or was killed
                    continue
                if cells.get("status", "ok") == "ok" and cells.get("stage", "total") == "total":
                    yield _checked(defaultdict(str, {c: unescape(cells[c]) for c in columns}))
        except InputError:
            raise
        except (ValueError, csv.Error) as error:
            raise InputError(f"{report} line {reader.line_num}: {error}") from None


def _checked(row: Row) -> Row:
    needed = ("n", "m", "M", "B") if row["misses"] else ("n", "m")
    for column in _NUMBERS:
        try:
            valid = not (row[column] or column in needed) or 0 <= float(row[column]) < math.inf
        except ValueError:
            valid = False
        if not valid:
            raise ValueError(f"{column} is {row[column]!r}, which is not a size")
    return row
