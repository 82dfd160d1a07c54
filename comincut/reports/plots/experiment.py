"""The cache experiment's plots. Points that the verdict leaves out are drawn hollow."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from comincut.reports.plots.saving import png_and_svg, save_figure
from comincut.reports.plots.ticks import mark_plainly
from comincut.simulator.cache import size_text
from comincut.simulator.experiment.verdict import counts, family_of, grouped
from comincut.simulator.result import TOTAL
from comincut.simulator.rows import Row

Point = Callable[[Row], tuple[float, float]]

_STYLES = {"comincut": "o-", "sequential": "s--", "stoer-wagner": "^:"}


def draw_plots(rows: Sequence[Row], folder: Path) -> None:
    """Write each plot as PNG and SVG."""
    plots = {"misses-by-B": _by_block, "misses-by-M": _by_cache, "ratio-by-n": _by_size}
    for name, draw in plots.items():
        save_figure(partial(_figure, rows, draw), png_and_svg(folder, name), dpi=110)


def _figure(rows: Sequence[Row], draw: Callable[[Sequence[Row], Axes, Axes], None]) -> Figure:
    figure = Figure(figsize=(11, 4.6), layout="constrained")
    whole, stages = figure.subplots(1, 2)
    draw(rows, whole, stages)
    for axes, columns in ((whole, 2), (stages, 3)):
        axes.grid(alpha=0.25)
        axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.15), ncols=columns)
    return figure


def _by_block(rows: Sequence[Row], whole: Axes, stages: Axes) -> None:
    smallest = min(row.M for row in rows)
    rows = _on_largest_graphs([row for row in rows if smallest == row.M])
    _draw_pair(rows, whole, stages, lambda row: (row.B, row.misses / row.m), with_n=True)
    whole.set_title(f"Misses against block size, M = {size_text(smallest)}")
    for axes in (whole, stages):
        _label(axes, "B", "misses per edge", {row.B: size_text(row.B) for row in rows})
        (low, high), start = (min(r.B for r in rows), max(r.B for r in rows)), axes.get_ylim()[1]
        axes.plot([low, high], [start, start * low / high], "-.", color="0.6", label="slope -1")


def _by_cache(rows: Sequence[Row], whole: Axes, stages: Axes) -> None:
    block = _middle_block(rows)
    rows = _on_largest_graphs([row for row in rows if block == row.B])
    _draw_pair(rows, whole, stages, lambda row: (row.M, row.misses / row.m), with_n=True)
    whole.set_title(f"Misses against cache size, B = {size_text(block)}")
    for axes in (whole, stages):
        _label(axes, "M", "misses per edge", {row.M: size_text(row.M) for row in rows})


def _by_size(rows: Sequence[Row], whole: Axes, stages: Axes) -> None:
    block = _middle_block(rows)
    smallest = min(row.M for row in rows if block == row.B)
    rows = [row for row in rows if (smallest, block) == (row.M, row.B)]
    _draw_pair(rows, whole, stages, lambda row: (row.n, row.bound_ratio), with_n=False)
    whole.set_title(f"Bound ratio against n, M = {size_text(smallest)}, B = {size_text(block)}")
    for axes in (whole, stages):
        _label(axes, "n", "misses · B / (m log⁴ n)", {row.n: f"{row.n:,}" for row in rows})


def _draw_pair(rows: list[Row], whole: Axes, stages: Axes, point: Point, with_n: bool) -> None:
    """On the left, every algorithm's total in each family. On the right, one run's stages."""
    totals = [row for row in rows if row.stage == TOTAL]
    for index, own in enumerate(grouped(totals, _series_name).values()):
        label = _series_name(own[0]) + f", n = {own[0].n:,}" * with_n
        _draw_line(whole, own, point, label, _STYLES[own[0].algorithm], f"C{index}")
    first = [row for row in rows if _series_name(row) == _series_name(rows[0])]
    for index, (stage, own) in enumerate(grouped(first, lambda row: row.stage).items()):
        _draw_line(stages, own, point, stage, "o-", "black" if stage == TOTAL else f"C{index}")
    rival = [row for row in rows if (row.algorithm, row.stage) == ("sequential", "minimum path")]
    _draw_line(stages, rival, point, "minimum path, sequential", _STYLES["sequential"], "C9")
    stages.set_title(f"By stage: {_series_name(rows[0])}" + f", n = {rows[0].n:,}" * with_n)


def _draw_line(
    axes: Axes, rows: list[Row], point: Point, label: str, style: str, colour: str
) -> None:
    rows = sorted((row for row in rows if row.misses), key=point)
    xs, ys = ([point(row)[axis] for row in rows] for axis in (0, 1))
    axes.plot(xs, ys, style, color=colour, label=label, markersize=5)
    for row in rows:
        if not counts(row):
            axes.plot(*point(row), style[0], color=colour, markerfacecolor="white", markersize=5)


def _label(axes: Axes, x: str, y: str, ticks: dict[int, str]) -> None:
    axes.set(xscale="log", yscale="log", xlabel=x, ylabel=y)
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.xaxis.set_minor_locator(NullLocator())
    mark_plainly(axes.yaxis)


def _series_name(row: Row) -> str:
    return f"{row.algorithm}, {family_of(row)}"


def _on_largest_graphs(rows: list[Row]) -> list[Row]:
    largest = {name: max(row.n for row in own) for name, own in grouped(rows, _series_name).items()}
    return [row for row in rows if row.n == largest[_series_name(row)]]


def _middle_block(rows: Sequence[Row]) -> int:
    blocks = sorted({row.B for row in rows})
    return blocks[math.ceil(len(blocks) / 2) - 1]
