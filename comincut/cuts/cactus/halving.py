"""Dealing whole components to two sides as evenly as can be: a subset sum.

Sizes that add up to n have O(sqrt n) different values, and the components of one size can be taken
in bundles of 1, 2, 4 and so on. So a bit set of the sums takes O(n sqrt n / 64) time at the worst.
"""

import numpy as np
from numpy.typing import NDArray

from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column

_BITS = 64


def nearest_half(sizes: Column) -> Column:
    """1 for each item of a set with the greatest sum that is at most half of all, and else 0.

    >>> nearest_half(np.array([5, 4, 3, 3, 3])).tolist()
    [0, 0, 1, 1, 1]
    """
    half, chosen = int(sizes.sum()) // 2, np.zeros(len(sizes), np.int64)
    if sizes.max() > half:
        chosen[np.arange(len(sizes)) != sizes.argmax()] = 1
        return chosen
    order = np.argsort(sizes, kind="stable")
    starts, stops = np.array(_bundles(sizes[order])).T
    amounts = (stops - starts) * sizes[order[starts]]
    reached, last = np.zeros(half // _BITS + 1, np.uint64), np.empty(half + 1, np.int32)
    total = _reach_sums(amounts, reached, last)
    while total:
        bundle = last[total]
        chosen[order[starts[bundle] : stops[bundle]]] = 1
        total -= amounts[bundle]
    return chosen


def _bundles(ascending: Column) -> list[tuple[int, int]]:
    """Ranges of equal items, from which any number of each size can be made up."""
    bundles, start = [], 0
    for end in [*(np.flatnonzero(np.diff(ascending)) + 1).tolist(), len(ascending)]:
        count = 1
        while start < end:
            bundles.append((start, min(start + count, end)))
            start, count = bundles[-1][1], 2 * count
    return bundles


@kernel
def _reach_sums(amounts: Column, reached: NDArray[np.uint64], last: NDArray[np.int32]) -> int:
    """Note the `last` amount of each sum that `last` has room for, and return the greatest."""
    reached[0], greatest = 1, 0
    for item in range(len(amounts)):
        words, shift = divmod(amounts[item], _BITS)
        top = min(len(last) - 1, greatest + amounts[item])
        for word in range(top // _BITS, words - 1, -1):
            new = reached[at(word - words)] << at(shift)
            if shift and word > words:
                new |= reached[at(word - words - 1)] >> at(_BITS - shift)
            new &= ~reached[at(word)]
            reached[at(word)] |= new
            total = word * _BITS
            while new and total <= top:
                if new & at(1):
                    last[at(total)], greatest = item, max(greatest, total)
                new, total = new >> at(1), total + 1
        if greatest == len(last) - 1:
            break
    return greatest
