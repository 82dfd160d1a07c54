"""Verdicts and predictions in words and tables."""

from collections.abc import Sequence

from comincut.simulator.cache import size_text
from comincut.simulator.experiment.prediction import (
    REACH,
    STAGE_FACTOR,
    STAGE_SHARE,
    TOLERANCE,
    Point,
    Prediction,
)
from comincut.simulator.experiment.verdict import (
    FEWEST_POINTS,
    NARROWEST_RANGE,
    OVERFLOW,
    Fit,
    Verdict,
)
from comincut.simulator.result import TOTAL
from comincut.simulator.tables import markdown_table

_HEADLINES = {
    "yes": "consistent with O(m log^4 n / B)",
    "no": "fails the test of O(m log^4 n / B)",
    "inconclusive": "inconclusive",
}
_COLUMNS = ("stage", "slope in B", "trend in n", "power of log n", "passes")
_KEY = (
    "Each cell is the mean over all series, then the worst. The slope is of log misses against\n"
    "log B. The trend is of log(misses * B / (m log^4 n)) against log n, at the smallest cache.\n"
    f"A point is used if its cache is tall and its working set is at least {OVERFLOW} times M."
)

_PREDICTED = {
    "yes": "the cost model predicts its misses",
    "no": "the cost model fails to predict its misses",
    "inconclusive": "too few graphs to test the cost model",
}
_RULE = (
    f"One constant a stage is fitted on graphs up to 1/{REACH} the size of the largest.\n"
    f"On all larger ones, the total must be predicted within {TOLERANCE:.0%}, and each stage\n"
    f"with {STAGE_SHARE:.0%} of the misses or more within a factor of {STAGE_FACTOR}."
)


def summary(verdicts: Sequence[Verdict]) -> str:
    return "\n\n".join([*map(_section, verdicts), _KEY]) + "\n"


def prediction_summary(predictions: Sequence[Prediction]) -> str:
    return "\n\n".join([*map(_prediction_section, predictions), _RULE]) + "\n"


def unseen_table(prediction: Prediction) -> str:
    """Predicted over counted misses in total, by graph and M. A range is over B."""
    cells: dict[str, dict[int, list[Point]]] = {}
    for point in prediction.unseen:
        cells.setdefault(point.row.graph, {}).setdefault(point.row.M, []).append(point)
    sizes = sorted({point.row.M for point in prediction.unseen})
    lines = [
        (graph, *(_range(own.get(M, []), TOTAL) for M in sizes)) for graph, own in cells.items()
    ]
    return markdown_table(
        [("predicted / counted", *(f"M = {size_text(M)}" for M in sizes)), *lines]
    )


def _prediction_section(prediction: Prediction) -> str:
    headline = (
        f"**{_role(prediction.algorithm)}: {_PREDICTED[prediction.answer]}**, on "
        f"{len(prediction.unseen)} unseen points after a fit on {len(prediction.fitted)}."
    )
    if not prediction.unseen:
        return headline
    stages = [
        (stage, f"{constant:.2f}", _range(prediction.unseen, stage))
        for stage, constant in prediction.constants.items()
    ]
    table = markdown_table([("stage", "constant", "predicted / counted"), *stages])
    notes = "\n".join(
        f"- {stage}: predicted / counted is {point.ratio(stage):.2f} for {point}."
        for stage, point in prediction.faults.items()
    )
    parts = headline, unseen_table(prediction), table if len(stages) > 1 else "", notes
    return "\n\n".join(filter(None, parts))


def _range(points: Sequence[Point], stage: str) -> str:
    ratios = [point.ratio(stage) for point in points if point.counted.get(stage)]
    return f"{min(ratios):.2f} to {max(ratios):.2f}" if ratios else ""


def _role(algorithm: str) -> str:
    return algorithm if algorithm == "comincut" else f"{algorithm} (control)"


def _section(verdict: Verdict) -> str:
    headline = (
        f"**{_role(verdict.algorithm)}: {_HEADLINES[verdict.answer]}**, "
        f"on {verdict.used} of {verdict.measured} points."
    )
    # A lone stage would only repeat the total.
    shown = [f for f in verdict.findings if len(verdict.findings) > 2 or f.stage == TOTAL]
    cells = [(f.stage, *map(_cell, (f.slope, f.trend, f.power)), f.answer) for f in shown]
    notes = [f"- {finding.stage}: {fault}." for finding in shown for fault in finding.faults]
    if verdict.answer == "inconclusive":
        notes.append(
            f"- Too few points remain: a fit needs {FEWEST_POINTS} values of B, or of n, over a "
            f"{NARROWEST_RANGE}-fold range. Add larger graphs or a smaller cache."
        )
    return "\n\n".join(
        filter(None, (headline, markdown_table([_COLUMNS, *cells]), "\n".join(notes)))
    )


def _cell(fit: Fit | None) -> str:
    return "too few points" if fit is None else f"{fit.mean:+.2f}, {fit.worst:+.2f}"
