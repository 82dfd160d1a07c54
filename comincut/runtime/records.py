"""The two shapes of stored data, and the packing of two numbers into one word.

A column has one 64-bit word an item. A table has one row of words a record, and sorts by its first.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.runtime.kernels import formula

Column: TypeAlias = NDArray[np.int64]
Table: TypeAlias = NDArray[np.int64]

WORD = 8  # bytes
KEY, VALUE = 0, 1
NONE = -1
LARGEST = 2**63 - 1


@formula
def pair(first: int, second: int) -> int:
    """Pack two numbers below 2^32 into a word. If `first` is below 2^31, it sorts by both."""
    return first << 32 | second


@formula
def first_of(packed: int) -> int:
    return packed >> 32 & 0xFFFFFFFF


@formula
def second_of(packed: int) -> int:
    return packed & 0xFFFFFFFF
