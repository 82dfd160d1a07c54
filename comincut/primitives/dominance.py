"""Dominance sums by a depth-first merge sort, in O((N / B) log(N / M)) misses."""

from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, second_of
from comincut.storage.workspace import Workspace

POINT = 0xFFFFFFFF  # a row whose KEY is pair(anything, POINT) is a point; any other is a query

_WIDTH = 2  # words: the kernels see the rows as a flat column
_BLOCK = 8 * _WIDTH  # words whose rows are all compared with each other
_EFFORT = 8  # a row's cost, in rows of a scan


def dominance_sums(rows: Table, work: Workspace) -> Table:
    """Add to each query's VALUE those of the points in earlier rows that have a smaller KEY.

    Returns the rows in order of KEY. Uses up `rows`.
    """
    height = (max(0, rows.size - 1) // _BLOCK).bit_length()
    top = min(height, (work.team.hands_for(len(rows), _EFFORT) - 1).bit_length())
    spare = work.table(len(rows), _WIDTH)
    words, lowest = (rows.reshape(-1), spare.reshape(-1)), 0
    for level in range(height - top, height + 1):
        parts = range(1 << height - level)
        work.team.run(_merge_part, [(*words, height, lowest, level, part) for part in parts])
        lowest = level + 1
    return rows if height % 2 else spare


@kernel
def _merge_part(
    words: Column, spare: Column, height: int, lowest: int, level: int, part: int
) -> None:
    """Do one subtree's levels from `lowest` on. Level 0 is blocks, and even ones fill `spare`."""
    step = -(-len(words) // _BLOCK) / (1 << height)
    for end in range((part << level) + (1 << lowest), (part + 1 << level) + 1, 1 << lowest):
        current, stop = lowest, min(int(end * step) * _BLOCK, len(words))
        while current <= level and end & (1 << current) - 1 == 0:
            start = int((end - (1 << current)) * step) * _BLOCK
            if current:
                middle = int((end - (1 << current - 1)) * step) * _BLOCK
                source, target = (spare, words) if current & 1 else (words, spare)
                _merge(source, start, middle, stop, target)
            elif stop - start == _BLOCK:
                _compare_all(words, start, _BLOCK, spare)  # unrolled
            else:
                _compare_all(words, start, stop - start, spare)
            current += 1


@inline
def _compare_all(source: Column, start: int, length: int, target: Column) -> None:
    for i in range(0, length, _WIDTH):
        key, to, passed = source[at(start + i + KEY)], start, 0
        for j in range(0, length, _WIDTH):
            other = source[at(start + j + KEY)]
            if j < i:
                counts = (other <= key) & (second_of(other) == POINT)
                passed += pick(counts, source[at(start + j + VALUE)], 0)
            to += _WIDTH * (other <= key if j < i else other < key)
        _put(target, to, key, source[at(start + i + VALUE)], passed)


@inline
def _put(target: Column, to: int, key: int, value: int, passed: int) -> None:
    target[at(to + KEY)] = key
    target[at(to + VALUE)] = value + pick(second_of(key) == POINT, 0, passed)


@inline
def _merge(source: Column, start: int, middle: int, stop: int, target: Column) -> None:
    left, right, to, passed = start, middle, start, 0
    while left < middle and right < stop:
        left_key, right_key = source[at(left + KEY)], source[at(right + KEY)]
        take = right_key < left_key
        key, value = pick(take, right_key, left_key), source[at(pick(take, right, left) + VALUE)]
        _put(target, to, key, value, pick(take, passed, 0))
        passed += pick(take, 0, pick(second_of(key) == POINT, value, 0))
        left, right = pick(take, left, left + _WIDTH), pick(take, right + _WIDTH, right)
        to += _WIDTH
    if left < middle:
        right, stop, passed = left, middle, 0
    for i in range(right, stop, _WIDTH):
        _put(target, to + i - right, source[at(i + KEY)], source[at(i + VALUE)], passed)
