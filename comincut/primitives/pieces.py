"""Taking large arrays a bounded piece at a time."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from comincut.runtime.records import Table
from comincut.runtime.threads import Team

Item = TypeVar("Item")
Result = TypeVar("Result")

PIECE = 1 << 16
_STRETCH, _STRIDE = 1 << 21, 256  # rows


def pieces(count: int, size: int = PIECE) -> Iterator[slice]:
    """Slices that cover `range(count)`.

    >>> [(piece.start, piece.stop) for piece in pieces(5, 2)]
    [(0, 2), (2, 4), (4, 5)]
    """
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


def fetched_ahead(table: Table, count: int, team: Team) -> Iterator[Table]:
    """The first so many rows, in stretches. A spare thread waits for the disk to bring the next."""
    is_worthwhile = team.size > 1 and len(table) > _STRETCH
    for piece in pieces(count, _STRETCH):
        following = table[piece.stop : piece.stop + _STRETCH : _STRIDE, 0]
        wait = team.start(np.sum, following) if is_worthwhile and len(following) else None
        yield table[piece]
        if wait:
            wait()


def overlapped(
    task: Callable[[Item], Result], items: Iterable[Item], threads: int
) -> Iterator[Result]:
    """Like `map`, but given two threads `task` runs, in order, beside the code on either side."""
    if threads < 2:
        yield from map(task, items)
        return
    with ThreadPoolExecutor(1, "comincut") as helper:
        pending = []
        for item in items:
            pending.append(helper.submit(task, item))
            if len(pending) > 2:
                yield pending.pop(0).result()
        yield from (future.result() for future in pending)


def first_true(mask: NDArray[np.bool_]) -> int | None:
    """Where `mask` first holds, if anywhere.

    >>> [first_true(np.arange(n) > 1) for n in (0, 2, 4)]
    [None, None, 2]
    """
    return first if mask.size and mask.item(first := int(mask.argmax())) else None
