"""A column that names both ends of each edge, as Cytoscape's ``A (pp) B`` does."""

import re
from typing import Any

from comincut.io.building.strings import Texts
from comincut.io.origin import Origin, quote
from comincut.runtime.records import Column

_JOINT = re.compile(r" (\([^()]*\)|<?[-=]+>|--|\u2192)(?= \S)")


def are_joined(cells: list[Any]) -> bool:
    return bool(cells) and all(isinstance(cell, str) and _JOINT.search(cell) for cell in cells)


def split_ends(cells: Column | Texts, first: list[Any], places: Column, origin: Origin) -> Texts:
    """Where a cell could be split in two places, the `first` cells show which joint is meant.

    >>> split_ends(Texts.of(["A (NY) (pp) B"]), ["C (pp) D"], [1], Origin("")).tolist()
    ['A (NY)', 'B']
    """
    known = {joints[0] for cell in first if len(joints := _JOINT.findall(str(cell))) == 1}
    ends: list[str] = []
    for row, cell in enumerate(map(str, cells.tolist())):
        joints = list(_JOINT.finditer(cell))
        joints = [joint for joint in joints if joint[1] in known] or joints
        if len(joints) != 1:
            raise origin.error(f"cannot tell the two vertices in {quote(cell)}", places[row])
        ends += cell[: joints[0].start()], cell[joints[0].end() + 1 :]
    return Texts.of(ends)
