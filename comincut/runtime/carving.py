"""Cutting arrays off one column, in Python or in a kernel. Each function also returns the rest.

A kernel cannot allocate, and every array that it is passed adds to the cost of the call.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.runtime.kernels import formula
from comincut.runtime.records import Column, Table

Numbers: TypeAlias = NDArray[np.int32]  # of vertices or nodes


@formula
def column_from(space: Column, length: int) -> tuple[Column, Column]:
    return space[:length], space[length:]


@formula
def table_from(space: Column, rows: int, width: int) -> tuple[Table, Column]:
    """The next ``rows * width`` words.

    >>> table, rest = table_from(np.arange(7), 3, 2)
    >>> table.tolist(), rest.tolist()
    ([[0, 1], [2, 3], [4, 5]], [6])
    """
    return space[: rows * width].reshape((rows, width)), space[rows * width :]


@formula
def numbers_from(space: Column, length: int) -> tuple[Numbers, Column]:
    """Two fit in a word, and an odd one takes a whole word."""
    words = (length + 1) // 2
    return space[:words].view(np.int32)[:length], space[words:]
