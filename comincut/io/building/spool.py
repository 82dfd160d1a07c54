"""Scratch space for a stream of arrays whose length is not known until it ends."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.storage.workspace import Workspace

_WORD = 8


class Spool:
    """Keeps records of `width` one-dimensional arrays, and gives them back in order.

    Each array follows two words, its type and its length. Segments grow by a constant share, so the
    heap holds only a logarithmic number of them.
    """

    def __init__(self, width: int, work: Workspace) -> None:
        self._width = width
        self._work = work
        self._segments: list[NDArray[np.uint8]] = []
        self._used: list[int] = []

    def append(self, *arrays: NDArray[Any]) -> None:
        size = sum(_room(array) for array in arrays)
        if not self._segments or self._used[-1] + size > len(self._segments[-1]):
            self._segments.append(self._work.array((size + sum(self._used) // 4,), np.uint8))
            self._used.append(0)
        for array in arrays:
            free = self._segments[-1][self._used[-1] :]
            free[: 2 * _WORD].view(np.int64)[:] = ord(array.dtype.char), len(array)
            _array_at(free)[:] = array
            self._used[-1] += _room(array)

    def __iter__(self) -> Iterator[list[NDArray[Any]]]:
        for segment, used in zip(self._segments, self._used, strict=True):
            unread = segment[:used]
            while len(unread):
                record = []
                for _ in range(self._width):
                    record.append(_array_at(unread))
                    unread = unread[_room(record[-1]) :]
                yield record


def _room(array: NDArray[Any]) -> int:
    return (2 + -(-array.nbytes // _WORD)) * _WORD


def _array_at(space: NDArray[np.uint8]) -> NDArray[Any]:
    code, length = space[: 2 * _WORD].view(np.int64).tolist()
    dtype = np.dtype(chr(code))
    return space[2 * _WORD :][: length * dtype.itemsize].view(dtype)
