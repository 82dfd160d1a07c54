"""Space to write at random. Only so much of a mapped file may be, so more takes the heap."""

import math
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from comincut.storage.workspace import Workspace


def spare_heap(work: Workspace) -> int:
    """The heap that a pass over the edges may take. It leaves the page cache room for them."""
    return work.heap_room * 3 // 4


def writable_bytes(work: Workspace) -> int:
    """The most that `writable_array` makes cheap."""
    return max(work.direct_writes, spare_heap(work))


def writable_array(shape: tuple[int, ...], dtype: DTypeLike, work: Workspace) -> NDArray[Any]:
    """An array to write at random. Past `writable_bytes` it is mapped: slow, but within budget."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    on_heap = work.direct_writes < size <= spare_heap(work)
    return work.heap_array(shape, dtype) if on_heap else work.array(shape, dtype)
