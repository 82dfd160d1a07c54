"""The cost model's predictions against the counts."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from comincut.reports.plots.saving import png_and_svg, save_figure
from comincut.reports.plots.ticks import mark_plainly
from comincut.simulator.experiment.prediction import STAGE_FACTOR, TOLERANCE, Prediction
from comincut.simulator.result import STAGES, TOTAL

_LOOKS = {"comincut": ("o", "C0"), "sequential": ("s", "C1"), "stoer-wagner": ("^", "C3")}
_COLUMNS = (*STAGES, TOTAL)
_BAND = "0.87"


def draw_predictions(predictions: Sequence[Prediction], folder: Path) -> None:
    """Write the plot as PNG and SVG."""
    save_figure(partial(_figure, predictions), png_and_svg(folder, "predicted"), dpi=110)


def _figure(predictions: Sequence[Prediction]) -> Figure:
    figure = Figure(figsize=(11, 4.6), layout="constrained")
    if not (predictions := [each for each in predictions if each.unseen]):
        figure.text(0.5, 0.5, "Too few graphs to test the cost model", ha="center")
        return figure
    totals, stages = figure.subplots(1, 2)
    _draw_totals(predictions, totals)
    _draw_stages(predictions, stages)
    for axes in (totals, stages):
        axes.grid(alpha=0.25)
        mark_plainly(axes.yaxis)
    return figure


def _draw_totals(predictions: Sequence[Prediction], axes: Axes) -> None:
    for layer, each in enumerate(predictions):
        marker, colour = _LOOKS[each.algorithm]
        for points, face, role in (
            (each.fitted, "none", "fitted"),
            (each.unseen, colour, "unseen"),
        ):
            xs, ys = [p.counted[TOTAL] for p in points], [p.predicted[TOTAL] for p in points]
            look = {"color": colour, "markerfacecolor": face, "markersize": 4, "zorder": 9 - layer}
            axes.loglog(xs, ys, marker, label=f"{each.algorithm}, {role}", **look)
    ends = np.array(axes.get_xlim())
    band = ends * (1 - TOLERANCE), ends * (1 + TOLERANCE)
    axes.fill_between(ends, *band, color=_BAND, label=f"within {TOLERANCE:.0%}")
    axes.set(xlabel="misses counted", ylabel="misses predicted", title="Whole runs")
    axes.legend(fontsize=8)
    mark_plainly(axes.xaxis)


def _draw_stages(predictions: Sequence[Prediction], axes: Axes) -> None:
    """The points that the rule judges, over the band that it allows."""
    for place, stage in enumerate(_COLUMNS):
        band = (
            (1 - TOLERANCE, 1 + TOLERANCE) if stage == TOTAL else (1 / STAGE_FACTOR, STAGE_FACTOR)
        )
        axes.fill_between([place - 0.42, place + 0.42], *band, color=_BAND)
        for shift, each in enumerate(predictions, -1):
            marker, colour = _LOOKS[each.algorithm]
            ratios = [point.ratio(stage) for point in each.unseen if point.is_judged(stage)]
            xs = place + shift / 4 + np.linspace(-0.09, 0.09, len(ratios))
            axes.semilogy(xs, ratios, marker, color=colour, markersize=3)
    axes.set_xticks(range(len(_COLUMNS)), _COLUMNS, rotation=20, ha="right")
    axes.set(ylabel="predicted / counted", title="Unseen points, by stage")
