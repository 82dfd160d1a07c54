"""Labels for a logarithmic axis. Matplotlib's own are typeset as mathematics, which is off."""

from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter


def mark_plainly(axis: Axis) -> None:
    """Label round numbers, as many as the range that has been drawn leaves room for."""
    low, high = axis.get_view_interval()
    steps = (1,) if high / low > 300 else (1, 2, 5) if high / low > 6 else range(1, 10)
    axis.set_major_locator(LogLocator(subs=steps))
    axis.set_major_formatter(FuncFormatter(lambda value, _: _short(value)))
    axis.set_minor_formatter(NullFormatter())


def _short(value: float) -> str:
    """A tick's label.

    >>> _short(0.002), _short(50_000), _short(2e9)
    ('0.002', '50 k', '2 G')
    """
    for size, prefix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:g} {prefix}"
    return f"{value:g}"
