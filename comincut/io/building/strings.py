"""Many strings in two arrays."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.primitives.hashing import random_bits
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column

Bytes: TypeAlias = NDArray[np.uint8]


@dataclass(frozen=True)
class Texts:
    """String i is the UTF-8 in `data` from ``offsets[i]`` up to ``offsets[i + 1]``.

    >>> Texts.of(["a", "Zürich", 7]).take(np.array([2, 1])).tolist()
    ['7', 'Zürich']
    """

    data: Bytes
    offsets: Column

    @staticmethod
    def of(items: Iterable[object]) -> "Texts":
        """The items as text. Bytes are taken to be UTF-8 already."""
        encoded = [
            item if isinstance(item, bytes) else str(item).encode(errors="backslashreplace")
            for item in items
        ]
        lengths = np.fromiter(map(len, encoded), np.int64, len(encoded))
        return Texts(np.frombuffer(bytearray().join(encoded), np.uint8), _offsets(lengths))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, index: int) -> str:
        start, stop = self.offsets[index : index + 2]
        return self.data[start:stop].tobytes().decode(errors="replace")

    def lengths(self, indices: Column) -> Column:
        return self.offsets[indices + 1] - self.offsets[indices]

    def take(self, indices: Column) -> "Texts":
        """A copy, on the heap, of the strings at `indices`."""
        offsets = _offsets(self.lengths(indices))
        data = np.empty(offsets[-1], np.uint8)
        _copy(self.data, self.offsets[indices], offsets, data)
        return Texts(data, offsets)

    def tolist(self) -> list[str]:
        data = self.data[self.offsets[0] : self.offsets[-1]].tobytes()
        bounds = (self.offsets - self.offsets[0]).tolist()
        return [data[start:stop].decode(errors="replace") for start, stop in pairwise(bounds)]

    def hash_into(self, hashes: Column, seed: int) -> Column:
        """Fill and return `hashes` with 63 bits for each string."""
        _hash(self.data, self.offsets, seed, hashes)
        return hashes


def _offsets(lengths: Column) -> Column:
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=offsets[1:])
    return offsets


@kernel
def _copy(data: Bytes, starts: Column, offsets: Column, out: Bytes) -> None:
    for i in range(len(starts)):
        shift = starts[i] - offsets[i]
        for to in range(offsets[i], offsets[i + 1]):
            out[at(to)] = data[at(to + shift)]


@kernel
def _hash(data: Bytes, offsets: Column, seed: int, hashes: Column) -> None:
    for i in range(len(hashes)):
        start, stop = offsets[i], offsets[i + 1]
        state = random_bits(seed, stop - start)
        for first in range(start, stop, 7):
            word = 0
            for position in range(first, min(first + 7, stop)):
                word = word << 8 | data[at(position)]
            state = random_bits(state ^ word, seed)
        hashes[i] = state
