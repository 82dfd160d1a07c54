"""Drawing the cactus of all minimum cuts."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle

from comincut.api.all_cuts_result import AllMinCuts
from comincut.reports.plots.cactus_sketch import Floats, Sketch
from comincut.reports.plots.saving import save_figure
from comincut.sizes import counted

_NODE, _MERGED, _EMPTY, _INK = "#9fd0a8", "#d5d5d5", "white", "#23402a"
_BRIDGE, _CYCLE = "#c4462f", "#2f6fb0"
_INCHES = 8
_LEAST_TYPE, _MOST_TYPE = 5, 12  # points


def save_cactus(cuts: AllMinCuts, path: Path) -> None:
    """Write the picture in the format that the path's suffix names."""
    save_figure(lambda: draw(cuts), [path])


def draw(cuts: AllMinCuts) -> Figure:
    """Nodes are sized by their vertices. A large cactus is simplified, as its title then says."""
    sketch = Sketch.of(cuts.node_sizes, cuts.cactus_edges)
    points, radii = sketch.positions(), sketch.radii
    low, high = (points - radii[:, None]).min(0) - 1, (points + radii[:, None]).max(0) + 1
    scale = min(_INCHES / (high - low).max(), 0.2)  # inches for each unit

    figure = Figure(figsize=tuple(scale * (high - low)))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    axes.set_title(_title(cuts, sketch), fontsize=11)
    bridges = [points[block] for block in sketch.blocks if len(block) == 2]
    cycles = [points[block] for block in sketch.blocks if len(block) > 2]
    axes.add_collection(LineCollection(bridges, colors=_BRIDGE, zorder=1))
    axes.add_collection(PolyCollection(cycles, fc=(_CYCLE, 0.08), ec=_CYCLE, lw=1.5, zorder=1))
    colours = np.where(sketch.merged, _MERGED, np.where(sketch.sizes, _NODE, _EMPTY))
    discs = map(Circle, points.tolist(), radii.tolist())
    axes.add_collection(PatchCollection(discs, fc=colours, ec=_INK, lw=0.6, zorder=2))
    _write_sizes(axes, sketch, points, 72 * scale)

    key = {
        "bridge: cut it": _line(_BRIDGE) if bridges else None,
        "cycle: cut any two edges": _line(_CYCLE) if cycles else None,
        **{
            text: _disc(colour) if colour in colours else None
            for text, colour in (
                ("vertices that no cut splits", _NODE),
                ("no vertex", _EMPTY),
                ("several nodes", _MERGED),
            )
        },
    }
    shown = {text: handle for text, handle in key.items() if handle}
    style = {"bbox_to_anchor": (0.5, 0), "ncols": 3, "frameon": False, "fontsize": 9}
    axes.legend(shown.values(), shown, loc="upper center", **style)
    return figure


def _title(cuts: AllMinCuts, sketch: Sketch) -> str:
    if cuts.value:
        title = f"{counted(cuts.count, 'minimum cut')} of weight {cuts.value:,}"
    else:
        title = f"{cuts.node_count:,} components"
    title += f" among {cuts.n:,} vertices"
    if len(sketch.kept) == cuts.node_count:
        return title
    if not cuts.value:
        return f"{title}\nSimplified: only the {len(sketch.kept)} largest are shown"
    shown = f"{len(sketch.kept)} of {cuts.node_count:,} nodes are shown"
    return f"{title}\nSimplified: {shown}, and the others are merged into them"


def _write_sizes(axes: Axes, sketch: Sketch, points: Floats, type_per_unit: float) -> None:
    """In each node where the number can be read."""
    for (x, y), radius, size in zip(points, sketch.radii, sketch.sizes.tolist(), strict=True):
        text = f"{size:,}"
        fitting = min(_MOST_TYPE, radius * type_per_unit * min(1.3, 2.8 / len(text)))
        if size and fitting >= _LEAST_TYPE:
            axes.text(x, y, text, size=fitting, color=_INK, ha="center", va="center_baseline")


def _line(colour: str) -> Line2D:
    return Line2D([], [], color=colour)


def _disc(colour: str) -> Line2D:
    return Line2D([], [], ls="", marker="o", ms=8, mfc=colour, mec=_INK, mew=0.6)
