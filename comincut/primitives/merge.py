"""Stable, branch-free merging of two runs, and the merge sort that is funnelsort's base case.

These kernels see a table as a flat column of words, and positions count words. `shape` is a tuple
with one entry for each word of a record: its length is part of its type, so each record width gets
its own machine code.
"""

from typing import TypeAlias

from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column

Shape: TypeAlias = tuple[int, ...]
Span: TypeAlias = tuple[int, int]

_BLOCK = 8  # records


@inline
def _move(out: Column, to: int, words: Column, source: int, key: int, shape: Shape) -> None:
    out[at(to)] = key
    for field in range(1, len(shape)):
        out[at(to + field)] = words[at(source + field)]


@inline
def _take_least(
    words: Column, left: int, right: int, out: Column, to: int, shape: Shape
) -> tuple[int, int]:
    """Move the lesser of two records to ``out[to]``, and step past it."""
    left_key, right_key = words[at(left)], words[at(right)]
    take = right_key < left_key
    _move(out, to, words, pick(take, right, left), pick(take, right_key, left_key), shape)
    return pick(take, left, left + len(shape)), pick(take, right + len(shape), right)


@inline
def _take_greatest(
    words: Column, left: int, right: int, out: Column, to: int, shape: Shape
) -> tuple[int, int]:
    left_key, right_key = words[at(left)], words[at(right)]
    take = right_key < left_key
    _move(out, to, words, pick(take, left, right), pick(take, left_key, right_key), shape)
    return pick(take, left - len(shape), left), pick(take, right, right - len(shape))


@inline
def merge_some(
    words: Column, left: Span, right: Span, out: Column, room: Span, shape: Shape
) -> tuple[int, int, int]:
    """Merge until a run or the room is used up, and return where each of the three now starts.

    Each run's next key is loaded a step early, so that no comparison waits for a load.
    """
    width = len(shape)
    (i, left_end), (j, right_end), (to, full) = left, right, room
    left_last, right_last = left_end - width, right_end - width
    left_key, right_key = words[at(i)], words[at(j)]
    while i < left_last and j < right_last and to < full:
        left_next, right_next = words[at(i + width)], words[at(j + width)]
        take = right_key < left_key
        _move(out, to, words, pick(take, j, i), pick(take, right_key, left_key), shape)
        left_key, right_key = pick(take, left_key, left_next), pick(take, right_next, right_key)
        i, j, to = pick(take, i, i + width), pick(take, j + width, j), to + width
    while i < left_end and j < right_end and to < full:
        i, j = _take_least(words, i, j, out, to, shape)
        to += width
    return i, j, to


@inline
def copy_words(words: Column, start: int, count: int, out: Column, to: int) -> None:
    for i in range(count):
        out[at(to + i)] = words[at(start + i)]


@inline
def _merge_halves(
    words: Column, start: int, middle: int, stop: int, out: Column, shape: Shape
) -> None:
    """Merge from both ends at once: two chains of dependent loads overlap where one would wait."""
    width = len(shape)
    left, right, front = start, middle, start
    left_last, right_last, back = middle - width, stop - width, stop - width
    for _ in range(min(middle - start, stop - middle) // width):
        left, right = _take_least(words, left, right, out, front, shape)
        left_last, right_last = _take_greatest(words, left_last, right_last, out, back, shape)
        front += width
        back -= width
    while front <= back:
        if left > left_last:
            left = right
        elif right > right_last:
            right = left
        else:
            left, right = _take_least(words, left, right, out, front, shape)
            front += width
            continue
        copy_words(words, left, back + width - front, out, front)
        break


@inline
def _sort_block(words: Column, start: int, count: int, out: Column, shape: Shape) -> None:
    """Put each of a few records after those that belong before it. No comparison waits."""
    width = len(shape)
    for i in range(count):
        key, before = words[at(start + i * width)], 0
        for j in range(count):
            other = words[at(start + j * width)]
            before += other <= key if j < i else other < key
        _move(out, start + before * width, words, start + i * width, key, shape)


@kernel
def merge_sort_runs(words: Column, spare: Column, runs: int, to_spare: bool, shape: Shape) -> None:
    """Sort each of `runs` even parts of `words`, in place or into the same part of `spare`."""
    width = len(shape)
    count = len(words) // width
    for run in range(runs):
        first, end = count * run // runs * width, count * (run + 1) // runs * width
        blocks, levels = -(-(end - first) // (_BLOCK * width)), 0
        while 1 << levels < blocks:
            levels += 1
        source, target = words, spare
        if (levels % 2 == 0) != to_spare:
            copy_words(words, first, end - first, spare, first)
            source, target = spare, words
        rest = end - (end - first) % (_BLOCK * width)
        for start in range(first, rest, _BLOCK * width):
            _sort_block(source, start, _BLOCK, target, shape)
        _sort_block(source, rest, (end - rest) // width, target, shape)
        for level in range(levels):
            source, target = target, source
            half = _BLOCK * width << level
            for start in range(first, end, 2 * half):
                middle, stop = min(start + half, end), min(start + 2 * half, end)
                _merge_halves(source, start, middle, stop, target, shape)
