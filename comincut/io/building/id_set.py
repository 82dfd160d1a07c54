"""A set of integers from a known range, at two bits each, that tells each member's rank."""

import numpy as np

from comincut.primitives.pieces import pieces
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_BITS = 32  # ids a word: the other half of it counts the members in earlier words
_SMALL_SPAN = 1 << 23  # 2 MiB


class IdSet:
    """Use `add`, then `close`, then the rest. All but `members` index the set at random."""

    def __init__(self, lowest: int, span: int, work: Workspace) -> None:
        self._lowest, length = lowest, -(-span // _BITS)
        self._words = work.column(length) if span <= _SMALL_SPAN else work.heap_array((length,))
        self._words[:] = 0

    @staticmethod
    def fits(span: int, work: Workspace) -> bool:
        """Whether the set is sure to stay in memory: no larger than a few pieces, or in budget."""
        return span <= _SMALL_SPAN or 8 * span // _BITS < work.heap_room // 2

    def add(self, ids: Column) -> None:
        _add(self._words, ids, self._lowest)

    def close(self) -> int:
        """Count the members."""
        return _count(self._words)

    def ranks(self, ids: Column) -> Column:
        ranks = np.empty_like(ids)
        _rank(self._words, ids, self._lowest, ranks)
        return ranks

    def members(self, out: Column) -> Column:
        """Fill and return `out`, in ascending order."""
        for piece in pieces(len(self._words), 1 << 12):
            halves = self._words[piece].astype("<u4")
            found = np.flatnonzero(np.unpackbits(halves.view(np.uint8), bitorder="little"))
            rank = first_of(int(self._words[piece.start]))
            out[rank : rank + len(found)] = found + piece.start * _BITS + self._lowest
        return out


@inline
def _ones(bits: int) -> int:
    bits -= bits >> 1 & 0x55555555
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333)
    return (bits + (bits >> 4) & 0x0F0F0F0F) * 0x01010101 >> 24 & 0xFF


@kernel
def _add(words: Column, ids: Column, lowest: int) -> None:
    for i in range(len(ids)):
        offset = ids[at(i)] - lowest
        words[at(offset // _BITS)] |= 1 << offset % _BITS


@kernel
def _count(words: Column) -> int:
    count = 0
    for i in range(len(words)):
        bits = second_of(words[i])
        words[i] = pair(count, bits)
        count += _ones(bits)
    return count


@kernel
def _rank(words: Column, ids: Column, lowest: int, ranks: Column) -> None:
    for i in range(len(ids)):
        offset = ids[at(i)] - lowest
        word = words[at(offset // _BITS)]
        ranks[at(i)] = first_of(word) + _ones(word & (1 << offset % _BITS) - 1)
