"""Writing a figure to files."""

from collections.abc import Callable, Iterable
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from comincut.storage.atomic import atomic_file

# Without these, the same figure would give other bytes on another day or with another Matplotlib.
_NO_STAMP = {"png": {"Software": None}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def png_and_svg(folder: Path, name: str) -> list[Path]:
    return [folder / f"{name}.{kind}" for kind in ("png", "svg")]


def save_figure(draw: Callable[[], Figure], paths: Iterable[Path], dpi: int = 130) -> None:
    """Draw a figure, and write it to each path in the format that its suffix names."""
    # A dollar sign in a user's text is not mathematics.
    with rc_context({"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "comincut"}):
        figure = draw()
        extent = None if figure.get_layout_engine() else "tight"
        for path in paths:
            kind = path.suffix[1:].lower()
            with atomic_file(path) as file:
                figure.savefig(
                    file, format=kind, dpi=dpi, bbox_inches=extent, metadata=_NO_STAMP.get(kind)
                )
