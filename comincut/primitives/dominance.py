"""Dominance sums by a depth-first merge sort, in O((N / B) log(N / M)) misses."""

from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, VALUE, Table, second_of
from comincut.storage.workspace import Workspace

POINT = 0xFFFFFFFF  # a row whose KEY is pair(anything, POINT) is a point; any other is a query


def dominance_sums(rows: Table, work: Workspace) -> Table:
    """Add to each query's VALUE those of the points in earlier rows that have a smaller KEY.

    Returns the rows in order of KEY. Uses up `rows`.
    """
    height = max(0, len(rows) - 1).bit_length()
    top = min(height, (work.team.hands_for(len(rows)) - 1).bit_length())
    spare = work.table(len(rows), 2)
    done = 0
    for level in range(height - top, height + 1):
        parts = range(1 << height - level)
        work.team.run(_merge_part, [(rows, spare, height, done, level, part) for part in parts])
        done = level
    return spare if height % 2 else rows


@kernel
def _merge_part(rows: Table, spare: Table, height: int, done: int, level: int, part: int) -> None:
    """Do the merges above level `done` in one subtree of that `level`. Odd levels fill `spare`."""
    step = len(rows) / (1 << height)
    for end in range((part << level) + (2 << done), (part + 1 << level) + 1, 2 << done):
        current = done + 1
        while current <= level and end % (1 << current) == 0:
            start, middle = (
                int((end - (1 << current)) * step),
                int((end - (1 << current - 1)) * step),
            )
            source, target = (rows, spare) if current % 2 else (spare, rows)
            _merge(source, start, middle, int(end * step), target)
            current += 1


@inline
def _merge(source: Table, start: int, middle: int, stop: int, target: Table) -> None:
    left, right, to, passed = start, middle, start, 0
    while left < middle and right < stop:
        left_key, right_key = source[at(left), KEY], source[at(right), KEY]
        from_right = -(right_key < left_key)
        key = min(left_key, right_key)
        value = source[at(left + (right - left & from_right)), VALUE]
        is_point = -(second_of(key) == POINT)
        target[at(to), KEY], target[at(to), VALUE] = key, value + (passed & from_right & ~is_point)
        passed += value & is_point & ~from_right
        left, right, to = left + 1 + from_right, right - from_right, to + 1
    if left < middle:
        right, stop, passed = left, middle, 0
    for i in range(right, stop):
        key = source[at(i), KEY]
        target[at(to), KEY] = key
        target[at(to), VALUE] = source[at(i), VALUE] + passed * (second_of(key) != POINT)
        to += 1
