"""Taking large arrays a bounded piece at a time."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

PIECE = 1 << 16


def pieces(count: int, size: int = PIECE) -> Iterator[slice]:
    """Slices that cover `range(count)`.

    >>> [(piece.start, piece.stop) for piece in pieces(5, 2)]
    [(0, 2), (2, 4), (4, 5)]
    """
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


def first_true(mask: NDArray[np.bool_]) -> int | None:
    """Where `mask` first holds, if anywhere."""
    return int(mask.argmax()) if mask.any() else None
