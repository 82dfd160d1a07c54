"""Drawing a report's charts."""

from itertools import cycle
from pathlib import Path
from textwrap import fill

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from comincut.reports.curves import Chart, Curve
from comincut.reports.plots.saving import png_and_svg, save_figure
from comincut.reports.plots.ticks import mark_plainly
from comincut.simulator.cache import size_text

_MOST_CURVES = 20
_MARKERS = "os^Dv<P"  # coprime to the ten colours, so that no two curves look the same
_AXES = {
    "m": "edges",
    "n": "vertices",
    "M": "cache size M",
    "B": "block size B",
    "solve_seconds": "seconds to solve",
    "misses": "cache misses",
}


def save_chart(chart: Chart, folder: Path) -> list[Path]:
    """Write a chart as PNG and as SVG, and list the two files."""
    paths = png_and_svg(folder, chart.name)
    save_figure(lambda: draw(chart), paths)
    return paths


def draw(chart: Chart) -> Figure:
    """A log-log plot. What all curves have in common goes in the title, not the legend."""
    figure = Figure(figsize=(7, 5))
    axes = figure.subplots()
    curves = chart.curves[:_MOST_CURVES]
    common = [part for part in curves[0].label if all(part in each.label for each in curves)]
    lines = [
        axes.plot(*zip(*curve.points, strict=True), marker + "-" * curve.joined, markersize=5)[0]
        for curve, marker in zip(curves, cycle(_MARKERS))
    ]
    if len(curves) > 1:
        hidden = len(curves) < len(chart.curves)
        axes.legend(
            lines,
            [_own_label(curve, common) for curve in curves],
            title=f"the {len(curves)} largest of {len(chart.curves)}" if hidden else None,
            loc="upper left",
            bbox_to_anchor=(1.02, 1),
            fontsize="small",
            frameon=False,
        )
    heading = f"{_AXES[chart.y].capitalize()} against {_AXES[chart.x]}"
    axes.set_title(f"{heading}\n{fill(', '.join(filter(None, common)), 70)}".strip())
    axes.set(xlabel=_AXES[chart.x], ylabel=_AXES[chart.y], xscale="log", yscale="log")
    axes.grid(alpha=0.3)
    _mark_axes(axes, chart.x, sorted({x for curve in curves for x, _ in curve.points}))
    return figure


def _own_label(curve: Curve, common: list[str]) -> str:
    own = [part for part in curve.label if part and part not in common]
    return fill(", ".join(own) or "defaults", 60)


def _mark_axes(axes: Axes, x: str, xs: list[float]) -> None:
    for axis in (axes.xaxis, axes.yaxis):
        mark_plainly(axis)
    if x in ("M", "B"):
        ticks = xs[:: len(xs) // 9 + 1]
        axes.set_xticks(ticks, [size_text(int(size)) for size in ticks])
        axes.set_xticks([], minor=True)
