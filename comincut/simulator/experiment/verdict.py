"""Whether measured misses behave as O(m log^4 n / B) says they should.

Being under the bound proves nothing: at testable sizes, random access is under it too. So two
things are tested, in the whole run and in each stage, and the worst series decides each.
Misses must fall nearly as 1/B, and ``misses * B / (m log^4 n)`` must not grow with n.
"""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, linear_regression
from typing import Literal

from comincut.simulator.cache import size_text
from comincut.simulator.result import TOTAL
from comincut.simulator.rows import Row

Answer = Literal["yes", "no", "inconclusive"]

TOTAL_SLOPE, STAGE_SLOPE = -0.9, -0.8
OVERFLOW = 8  # a point counts if its working set is this many times the cache
FEWEST_POINTS = 3
NARROWEST_RANGE = 4

_SIZE = re.compile(r" n=(\d+)")


@dataclass(frozen=True)
class Fit:
    """Least-squares slopes, one for each series: their mean, and the highest with its series."""

    mean: float
    worst: float
    where: str


@dataclass(frozen=True)
class Finding:
    """One stage's fits, each `None` where no series has enough points.

    `slope` is of log misses against log B. At the smallest cache, `trend` is of log bound ratio
    against log n, and `power` is the k in ``misses * B / m ~ log^k n``.
    """

    stage: str
    slope: Fit | None
    trend: Fit | None
    power: Fit | None

    @property
    def slope_limit(self) -> float:
        return TOTAL_SLOPE if self.stage == TOTAL else STAGE_SLOPE

    @property
    def faults(self) -> list[str]:
        faults = []
        if self.slope and self.slope.worst > self.slope_limit:
            faults.append(
                f"the slope in B is {self.slope.worst:.2f} for {self.slope.where}, "
                f"and must be {self.slope_limit} or steeper"
            )
        if self.trend and self.trend.worst > 0:
            faults.append(f"the ratio grows as n^{self.trend.worst:.2f} for {self.trend.where}")
        return faults

    @property
    def answer(self) -> Answer:
        if self.faults:
            return "no"
        return "yes" if self.slope and self.trend else "inconclusive"


@dataclass(frozen=True)
class Verdict:
    """The findings for one algorithm, from `used` of its `measured` (graph, cache) points."""

    algorithm: str
    findings: tuple[Finding, ...]
    used: int
    measured: int

    @property
    def answer(self) -> Answer:
        answers = {finding.answer for finding in self.findings}
        return "no" if "no" in answers else "yes" if answers == {"yes"} else "inconclusive"


def judge(rows: Sequence[Row]) -> list[Verdict]:
    """A verdict for each algorithm in `rows`, which all have the same policy."""
    return [_judge(name, own) for name, own in grouped(rows, lambda row: row.algorithm).items()]


def counts(row: Row) -> bool:
    """Whether a point is evidence: its cache is tall, and far too small for the data."""
    return row.cache.is_tall and row.working_set >= OVERFLOW * row.M and row.misses > 0


def family_of(row: Row) -> str:
    """The graph's name without its size, such as ``regular degree=4``."""
    return _SIZE.sub("", row.graph)


def size_of(row: Row) -> int:
    """The vertices that the graph was made with. Its largest component may have fewer."""
    return int(named[1]) if (named := _SIZE.search(row.graph)) else row.n


def grouped(rows: Iterable[Row], name: Callable[[Row], str]) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[name(row)].append(row)
    return groups


def _judge(algorithm: str, rows: list[Row]) -> Verdict:
    stages = grouped(rows, lambda row: row.stage)
    totals = stages.pop(TOTAL)
    findings = tuple(_find(stage, own) for stage, own in {**stages, TOTAL: totals}.items())
    return Verdict(algorithm, findings, sum(map(counts, totals)), len(totals))


def _find(stage: str, rows: list[Row]) -> Finding:
    rows = list(filter(counts, rows))
    smallest = min((row.M for row in rows), default=0)
    over_b = _series(rows, lambda row: f"{row.graph} at M = {size_text(row.M)}", lambda row: row.B)
    over_n = _series(
        (row for row in rows if smallest == row.M),
        lambda row: f"{family_of(row)} at B = {size_text(row.B)}",
        lambda row: row.n,
    )
    return Finding(
        stage,
        slope=_fit(over_b, lambda row: (row.B, row.misses)),
        trend=_fit(over_n, lambda row: (row.n, row.bound_ratio)),
        power=_fit(over_n, lambda row: (math.log2(row.n), row.misses * row.B / row.m)),
    )


def _series(
    rows: Iterable[Row], name: Callable[[Row], str], varied: Callable[[Row], int]
) -> dict[str, list[Row]]:
    """The groups of rows that vary enough for a line to mean something."""

    def is_enough(values: set[int]) -> bool:
        return len(values) >= FEWEST_POINTS and max(values) >= NARROWEST_RANGE * min(values)

    groups = grouped(rows, name).items()
    return {label: own for label, own in groups if is_enough(set(map(varied, own)))}


def _fit(series: dict[str, list[Row]], point: Callable[[Row], tuple[float, float]]) -> Fit | None:
    slopes = {}
    for label, rows in series.items():
        xs, ys = zip(*map(point, rows), strict=True)
        slopes[label] = linear_regression([*map(math.log, xs)], [*map(math.log, ys)]).slope
    if not slopes:
        return None
    where = max(slopes, key=slopes.__getitem__)
    return Fit(fmean(slopes.values()), slopes[where], where)
