"""What a column's first cells say about it, alone or beside another's."""

import math
import re
from collections import Counter
from itertools import pairwise
from typing import Any, TypeAlias

Cells: TypeAlias = list[Any]

_DATE = re.compile(
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/])\d\d?\3\d{2,4}|\d\d?\.\d\d?\.\d{4})([T ]\d.*)?"
    r"|\d\d?:\d\d(:\d\d(\.\d+)?)?"
)
_UNIX_TIMES = [(5e8 * unit, 2.1e9 * unit) for unit in (1, 1e3, 1e6, 1e9)]  # 1985 to 2036
_NUMBERED = re.compile(r"(\D*)(\d{1,18})")


def overlap(first: Cells, second: Cells) -> float:
    """The share of two columns' values that both have.

    >>> overlap([1, 2, 2], [2, 3, 4])
    0.25
    """
    one, other = set(first) - {""}, set(second) - {""}
    return len(one & other) / max(1, len(one | other))


def loops(first: Cells, second: Cells) -> int:
    return sum(u == v for u, v in zip(first, second, strict=False))


def loops_by_chance(first: Cells, second: Cells) -> float:
    """How many rows would have one value in both columns, were these unrelated.

    The two ends of edges avoid that, while an id and a small weight do not.
    """
    counts = Counter(second)
    return sum(counts[value] for value in first) / max(1, len(first))


def is_simple(first: Cells, second: Cells) -> bool:
    """Whether no row is a loop, and no pair is listed twice."""
    pairs = {frozenset(pair) for pair in zip(first, second, strict=False)}
    return len(pairs) == len(first) and not loops(first, second)


def is_connected(first: Cells, second: Cells) -> bool:
    groups = {value: {value} for value in (*first, *second)}
    for u, v in zip(first, second, strict=False):
        small, large = sorted((groups[u], groups[v]), key=len)
        if small is not large:
            large |= small
            groups.update(dict.fromkeys(small, large))
    return len(groups[first[0]]) == len(groups)


def are_labels(cells: Cells) -> bool:
    return all(isinstance(cell, str) for cell in cells)


def are_integers(cells: Cells) -> bool:
    return all(isinstance(cell, int) for cell in cells)


def are_numbers(cells: Cells) -> bool:
    return not any(isinstance(cell, str) for cell in cells)


def are_fractions(cells: Cells) -> bool:
    return are_numbers(cells) and not are_integers(cells)


def are_distinct(cells: Cells) -> bool:
    return len(set(cells)) == len(cells)


def are_dates(cells: Cells) -> bool:
    return bool(cells) and all(isinstance(cell, str) and _DATE.fullmatch(cell) for cell in cells)


def are_unix_times(cells: Cells) -> bool:
    if not cells or not are_numbers(cells):
        return False
    return any(first <= min(cells) and max(cells) < last for first, last in _UNIX_TIMES)


def are_arrows(cells: Cells) -> bool:
    return (
        len(set(cells)) <= 3 and are_labels(cells) and all(re.fullmatch(r"\W+", c) for c in cells)
    )


def are_sorted(cells: Cells) -> bool:
    return are_numbers(cells) and all(a <= b for a, b in pairwise(cells))


def common_step(cells: Cells) -> int:
    """What the gaps between three or more different integers are all multiples of."""
    if not are_integers(cells) or len(set(cells)) < 3:
        return 1
    return math.gcd(*(cell - cells[0] for cell in cells))


def are_counting(cells: Cells) -> bool:
    """Whether the cells run like 7, 8, 9 or like e1, e2, e3."""
    found = [_NUMBERED.fullmatch(str(cell)) for cell in cells]
    steps = [(match[1], int(match[2]) - row) for row, match in enumerate(found) if match]
    return len(steps) == len(cells) > 2 and len(set(steps)) == 1


def are_alike(first: Cells, second: Cells) -> bool:
    """Whether two columns may name the same things, though their first cells share none."""
    if are_integers(first) and are_integers(second):
        spans = sorted(max(cells) - min(cells) for cells in (first, second))
        return min(first) <= max(second) and min(second) <= max(first) and spans[1] <= 8 * spans[0]
    return all(are_labels(cells) and len(set(cells)) > 1 for cells in (first, second))
