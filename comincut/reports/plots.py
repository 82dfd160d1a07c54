"""Drawing a report's charts."""

from itertools import cycle
from pathlib import Path
from textwrap import fill

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from comincut.reports.curves import Chart, Curve
from comincut.simulator.cache import size_text
from comincut.storage.atomic import atomic_file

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
    paths = [folder / f"{chart.name}.{kind}" for kind in ("png", "svg")]
    # A dollar sign in a file name is not mathematics.
    with rc_context({"text.parse_math": False, "svg.fonttype": "none"}):
        figure = draw(chart)
        for path in paths:
            with atomic_file(path) as file:
                figure.savefig(file, format=path.suffix[1:], dpi=130, bbox_inches="tight")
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
        low, high = axis.get_view_interval()
        steps = (1,) if high / low > 300 else (1, 2, 5) if high / low > 6 else range(1, 10)
        axis.set_major_locator(LogLocator(subs=steps))
        axis.set_major_formatter(FuncFormatter(lambda value, _: _short(value)))
        axis.set_minor_formatter(NullFormatter())
    if x in ("M", "B"):
        ticks = xs[:: len(xs) // 9 + 1]
        axes.set_xticks(ticks, [size_text(int(size)) for size in ticks])
        axes.set_xticks([], minor=True)


def _short(value: float) -> str:
    """A tick's label.

    >>> _short(0.002), _short(50_000), _short(2e9)
    ('0.002', '50 k', '2 G')
    """
    for size, prefix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:g} {prefix}"
    return f"{value:g}"
