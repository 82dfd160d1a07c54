"""Reading a table from disk ahead of a pass of the semi-external engine."""

import mmap
from collections.abc import Iterator

from comincut.primitives.pieces import overlapped, pieces
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

_STRETCH = 1 << 20  # rows


def fetched(table: Table, work: Workspace) -> Iterator[slice]:
    """Slices that cover a table. If it may not fit in memory, another thread waits for the disk."""

    def fetch(stretch: slice) -> slice:
        _touch(table[stretch].reshape(-1), mmap.PAGESIZE // table.itemsize)
        return stretch

    stretches = pieces(len(table), _STRETCH)
    is_large = len(table) > _STRETCH and 4 * table.nbytes > work.heap_room
    return overlapped(fetch, stretches, 2) if is_large and work.team.size > 1 else stretches


@kernel
def _touch(words: Column, step: int) -> int:
    """The result only keeps the reads from being optimised away."""
    bits = 0
    for i in range(0, len(words), step):
        bits |= words[at(i)]
    return bits
