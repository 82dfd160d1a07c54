"""Merging the entries that a source has for one pair of vertices."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.graph import ENDS, MAX_TOTAL_WEIGHT, WEIGHT
from comincut.io.options import Duplicates
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, pair, second_of

_ONCE, _SUM, _MAX, _MIN = range(4)
_RULES = {"once": _ONCE, "sum": _SUM, "max": _MAX, "min": _MIN}


@dataclass(frozen=True)
class Merging:
    """The rule for entries of one direction, and the rule for the two directions of a pair.

    `two_sided` allows that a pair is listed in both directions without that being a repeat, and
    `mirrored` demands it.
    """

    along: Duplicates = "once"
    across: Duplicates = "once"
    mirrored: bool = False
    two_sided: bool = False

    @staticmethod
    def of_lists(rule: Duplicates | None, usual: Duplicates = "once") -> "Merging":
        """For each vertex's own edges, where an edge that both its ends have is still one."""
        across = "once" if rule in (None, "sum") else rule
        return Merging(rule or usual, across, two_sided=True)


@dataclass(frozen=True)
class Merged:
    """What a merge kept and dropped. `clash` is the pair that stopped it, if one did."""

    m: int
    total: int
    loops: int
    repeats: int
    zeros: int
    clash: tuple[int, int] | None


@kernel
def write_keys(vertices: Column, entries: Table) -> None:
    """Give entries keys that sort them by their pair of vertices, and then by direction."""
    for i in range(len(entries)):
        u, v = vertices[at(2 * i)], vertices[at(2 * i + 1)]
        entries[at(i), ENDS] = pair(min(u, v), max(u, v) << 1 | (u > v))


def merge_duplicates(entries: Table, merging: Merging, real: bool) -> Merged:
    """Turn sorted entries into canonical edges, in place. With `real`, weights are floats' bits."""
    rules = _RULES[merging.along], _RULES[merging.across], merging.mirrored
    floats, sides = entries.view(np.float64), merging.mirrored or merging.two_sided
    m, total, loops, repeats, zeros, clash = _merge(entries, floats, real, *rules, sides)
    ends = None if clash == NONE else (first_of(clash), second_of(clash))
    return Merged(m, total, loops, repeats, zeros, ends)


@inline
def _absorb(
    entries: Table, floats: NDArray[np.float64], real: bool, rule: int, into: int, row: int
) -> bool:
    """Fold one row's weight into another's. Returns whether the rule allows that."""
    kept, other = entries[at(into), WEIGHT], entries[at(row), WEIGHT]
    if rule == _ONCE:
        return kept == other
    if rule != _SUM:
        entries[into, WEIGHT] = max(kept, other) if rule == _MAX else min(kept, other)
    elif real:
        floats[into, WEIGHT] += floats[row, WEIGHT]
    else:
        entries[into, WEIGHT] = min(kept + other, MAX_TOTAL_WEIGHT + 1)
    return True


@kernel
def _merge(
    entries: Table,
    floats: NDArray[np.float64],
    real: bool,
    along: int,
    across: int,
    mirrored: bool,
    two_sided: bool,
) -> tuple[int, int, int, int, int, int]:
    m = total = loops = repeats = zeros = row = 0
    while row < len(entries):
        first = head = row
        key = entries[at(first), ENDS]
        u, v = first_of(key), second_of(key) >> 1
        agree = True
        row += 1
        while row < len(entries) and entries[at(row), ENDS] >> 1 == key >> 1:
            if entries[at(row), ENDS] == entries[at(head), ENDS]:
                agree &= _absorb(entries, floats, real, along, head, row)
            else:
                head = row
            row += 1
        if u == v:
            loops += row - first
            continue
        agree &= (
            _absorb(entries, floats, real, across, first, head) if head > first else not mirrored
        )
        if not agree:
            return m, total, loops, repeats, zeros, pair(u, v)
        repeats += row - first > 1 + (two_sided and head > first)
        weight = entries[at(first), WEIGHT]
        entries[at(m), ENDS], entries[at(m), WEIGHT] = pair(u, v), weight
        m += weight != 0
        zeros += weight == 0
        total = 0 if real else min(total + weight, MAX_TOTAL_WEIGHT + 1)
    return m, total, loops, repeats, zeros, NONE
