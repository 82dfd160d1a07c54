"""Verdicts in words and tables."""

from collections.abc import Sequence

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


def summary(verdicts: Sequence[Verdict]) -> str:
    return "\n\n".join([*map(_section, verdicts), _KEY]) + "\n"


def _section(verdict: Verdict) -> str:
    role = "" if verdict.algorithm == "comincut" else " (control)"
    headline = (
        f"**{verdict.algorithm}{role}: {_HEADLINES[verdict.answer]}**, "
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
