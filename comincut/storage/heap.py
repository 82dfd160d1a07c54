"""Arrays in anonymous memory, counted for as long as any view of them lives."""

import weakref
from collections import deque
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


class Heap:
    """`peak` is the most bytes that have been in use. One thread allocates, and any may drop.

    >>> heap = Heap()
    >>> view = heap.array((100,), np.int64)[:1]
    >>> heap.used
    800
    >>> del view
    >>> heap.used, heap.peak
    (0, 800)
    """

    def __init__(self) -> None:
        self.peak = self._used = 0
        self._leases: dict[int, tuple[int, weakref.ref[NDArray[Any]]]] = {}
        self._dropped: deque[weakref.ref[NDArray[Any]]] = deque()

    @property
    def used(self) -> int:
        while self._dropped:
            self._used -= self._leases.pop(id(self._dropped.popleft()))[0]
        return self._used

    def array(self, shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
        array = np.empty(shape, dtype)
        watch = weakref.ref(array, self._dropped.append)
        self._leases[id(watch)] = array.nbytes, watch
        self._used = self.used + array.nbytes
        self.peak = max(self.peak, self._used)
        return array
