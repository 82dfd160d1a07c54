"""Whether the cost model, fitted on a sweep's small graphs, predicts its large ones.

Each algorithm gets one constant a stage, for all families, degrees and caches. It is the median of
counted over modelled misses, on the graphs with at most a quarter of the vertices of their series'
largest. All larger graphs are predicted, and the worst point decides.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import median

from comincut.simulator.cache import size_text
from comincut.simulator.experiment.model import stage_costs
from comincut.simulator.experiment.verdict import Answer, counts, family_of, grouped, size_of
from comincut.simulator.result import TOTAL
from comincut.simulator.rows import Row

REACH = 4  # the largest graph has this many times the vertices of any that is fitted
TOLERANCE = 0.25  # of the total
STAGE_FACTOR = 1.5  # either way, for a stage with at least...
STAGE_SHARE = 0.1  # ...this much of the misses

_FLAT_FAMILIES = ("torus", "cycle", "double-cycle", "bicycle-wheel")


@dataclass(frozen=True)
class Point:
    """One graph in one cache: the `row` of its total, and its misses by stage and in total."""

    row: Row
    counted: Mapping[str, int]
    predicted: Mapping[str, float]

    def __str__(self) -> str:
        return f"{self.row.graph} at M = {size_text(self.row.M)}, B = {size_text(self.row.B)}"

    def ratio(self, stage: str = TOTAL) -> float:
        """Predicted over counted."""
        return self.predicted[stage] / self.counted[stage]

    def is_judged(self, stage: str) -> bool:
        return self.counted.get(stage, 0) >= STAGE_SHARE * self.counted[TOTAL]

    def excess(self, stage: str) -> float:
        """A stage's error over what the rule allows it, or 0 if it is not judged."""
        if not self.is_judged(stage):
            return 0
        ratio = self.ratio(stage)
        if stage == TOTAL:
            return abs(ratio - 1) / TOLERANCE
        return max(ratio - 1, 1 / max(ratio, 1e-9) - 1) / (STAGE_FACTOR - 1)


@dataclass(frozen=True)
class Prediction:
    """One algorithm's `constants`, from the points `fitted`, and the points that are `unseen`."""

    algorithm: str
    constants: Mapping[str, float]
    fitted: tuple[Point, ...]
    unseen: tuple[Point, ...]

    @property
    def faults(self) -> dict[str, Point]:
        """The worst point of each stage that breaks the rule."""
        stages = (*self.constants, TOTAL) if len(self.constants) > 1 else (TOTAL,)
        worst = {s: max(self.unseen, key=lambda p: p.excess(s)) for s in stages if self.unseen}
        return {stage: point for stage, point in worst.items() if point.excess(stage) > 1}

    @property
    def answer(self) -> Answer:
        return "no" if self.faults else "yes" if self.unseen else "inconclusive"


def predict(rows: Sequence[Row]) -> list[Prediction]:
    """A prediction for each algorithm in `rows`, which all have the same policy."""
    return [_predict(name, own) for name, own in grouped(rows, lambda r: r.algorithm).items()]


def _predict(algorithm: str, rows: list[Row]) -> Prediction:
    largest = {name: max(map(size_of, own)) for name, own in grouped(rows, family_of).items()}
    small, large = list[Point](), list[Point]()
    for own in grouped(rows, lambda row: f"{row.graph} {row.cache}").values():
        point = _unscaled(own)
        if counts(point.row):
            is_small = REACH * size_of(point.row) <= largest[family_of(point.row)]
            (small if is_small else large).append(point)
    if not small:
        return Prediction(algorithm, {}, (), ())
    stages = dict.fromkeys(stage for point in small for stage in point.predicted)
    constants = {stage: _constant(stage, small) for stage in stages}
    fitted, unseen = (tuple(_scaled(p, constants) for p in points) for points in (small, large))
    return Prediction(algorithm, constants, fitted, unseen)


def _unscaled(rows: list[Row]) -> Point:
    """A point as the model has it. An algorithm with no stages is held to the sum of them all."""
    (row,) = (row for row in rows if row.stage == TOTAL)
    flat = row.graph.split()[0] in _FLAT_FAMILIES
    costs = stage_costs(row.n, row.m, row.trees or (row.n - 1).bit_length(), row.cache, flat)
    if not row.trees:
        costs = {"other": sum(costs.values())}
    return Point(row, {row.stage: row.misses for row in rows}, costs)


def _constant(stage: str, points: list[Point]) -> float:
    ratios = [p.counted.get(stage, 0) / p.predicted[stage] for p in points if p.predicted[stage]]
    return median(ratios or [1])


def _scaled(point: Point, constants: Mapping[str, float]) -> Point:
    predicted = {stage: constants[stage] * cost for stage, cost in point.predicted.items()}
    return Point(point.row, point.counted, predicted | {TOTAL: sum(predicted.values())})
