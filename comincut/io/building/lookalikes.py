"""Labels that are different vertices, though they may have been meant as one."""

import unicodedata

import numpy as np

from comincut.io.building.names import Labels
from comincut.io.origin import Origin, quote
from comincut.primitives.pieces import PIECE

_LONGEST = 200  # bytes


def note_lookalikes(labels: Labels, origin: Origin) -> None:
    """Leave a notice of the first such pair among the first piece of labels."""
    vertices = np.arange(min(len(labels), PIECE))
    seen: dict[str, str] = {}
    for label in labels.take(vertices[labels.texts.lengths(vertices) <= _LONGEST]):
        if (twin := seen.setdefault(_look(label), label)) != label:
            origin.notice(f"{quote(twin)} and {quote(label)} look alike, but are two vertices")
            return


def _look(label: str) -> str:
    r"""
    >>> _look("New\xa0York "), _look("7.0")
    ('newyork', '7')
    """
    visible = "".join(unicodedata.normalize("NFKC", label).replace("\u200b", "").split())
    return visible.casefold().removesuffix(".0").removesuffix(".")
