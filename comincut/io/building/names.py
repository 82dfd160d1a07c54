"""What a file calls the vertices 0 to n - 1. Names stay out of core, and are used in pieces."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from comincut.io.building.strings import Texts
from comincut.primitives.pieces import pieces
from comincut.primitives.sort import sort
from comincut.runtime.records import KEY, LARGEST, NONE, VALUE, Column
from comincut.storage.workspace import Workspace

Finder: TypeAlias = Callable[[Sequence[str]], Column]
"""Gives the vertex of each name, or `NONE` where no vertex has it."""

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")


@dataclass(frozen=True)
class Consecutive:
    """The integers from `first` on."""

    count: int
    first: int = 0

    def __len__(self) -> int:
        return self.count

    def take(self, vertices: Column) -> list[int]:
        """The names of a piece of vertices, in any order."""
        return (vertices.astype(np.int64) + self.first).tolist()

    def finder(self, work: Workspace) -> Finder:
        def find(names: Sequence[str]) -> Column:
            ids, known = _integers(names)
            known &= (self.first <= ids) & (ids <= self.first + self.count - 1)
            return np.where(known, ids - self.first, NONE)

        return find

    def subset(self, vertices: Column, work: Workspace) -> "Names":
        """The names of an ascending column of vertices, of any length."""
        return _integer_subset(self, vertices, work)


@dataclass(frozen=True)
class Integers:
    """Any integers, ascending."""

    ids: Column

    def __len__(self) -> int:
        return len(self.ids)

    def take(self, vertices: Column) -> list[int]:
        return self.ids[vertices].tolist()

    def finder(self, work: Workspace) -> Finder:
        def find(names: Sequence[str]) -> Column:
            ids, known = _integers(names)
            places = np.minimum(np.searchsorted(self.ids, ids), len(self) - 1)
            return np.where(known & (self.ids[places] == ids), places, NONE)

        return find

    def subset(self, vertices: Column, work: Workspace) -> "Names":
        return _integer_subset(self, vertices, work)


@dataclass(frozen=True)
class Labels:
    """Distinct strings."""

    texts: Texts

    def __len__(self) -> int:
        return len(self.texts)

    def take(self, vertices: Column) -> list[str]:
        return self.texts.take(vertices.astype(np.int64)).tolist()

    def finder(self, work: Workspace) -> Finder:
        """Index the labels by their hashes, in O(sort(n)) misses."""
        hashes = self.texts.hash_into(work.column(len(self)), 0)
        index = work.table(len(self), 2)
        for piece in pieces(len(self)):
            index[piece, KEY] = hashes[piece]
            index[piece, VALUE] = np.arange(piece.start, piece.stop)
        index = sort(index, work)
        hashes[:] = index[:, KEY]

        def find(names: Sequence[str]) -> Column:
            wanted = Texts.of(names).hash_into(np.empty(len(names), np.int64), 0)
            places, stops = (np.searchsorted(hashes, wanted, side) for side in ("left", "right"))
            found = np.full(len(names), NONE)
            while len(open_ := np.flatnonzero((found == NONE) & (places < stops))):
                vertices = index[places[open_], VALUE]
                labels = zip(open_.tolist(), self.take(vertices), strict=True)
                found[open_] = np.where([names[i] == label for i, label in labels], vertices, NONE)
                places[open_] += 1
            return found

        return find

    def subset(self, vertices: Column, work: Workspace) -> "Names":
        parts = (self.texts.lengths(vertices[piece]) for piece in pieces(len(vertices)))
        labels = LabelWriter(len(vertices), sum(int(part.sum()) for part in parts), work)
        for piece in pieces(len(vertices)):
            labels.add(self.texts.take(vertices[piece]))
        return labels.labels


Names: TypeAlias = Consecutive | Integers | Labels


class LabelWriter:
    """Fills `labels` with `count` strings of `size` bytes in all, a piece at a time."""

    def __init__(self, count: int, size: int, work: Workspace) -> None:
        self.labels = Labels(Texts(work.array((size,), np.uint8), work.column(count + 1)))
        self.labels.texts.offsets[0] = self._count = 0

    def add(self, piece: Texts) -> None:
        texts = self.labels.texts
        start = texts.offsets[self._count]
        texts.data[start : start + len(piece.data)] = piece.data
        texts.offsets[self._count : self._count + len(piece) + 1] = start + piece.offsets
        self._count += len(piece)


def as_integer(name: str) -> int | None:
    """The 64-bit integer that is written as exactly `name`, if there is one.

    >>> as_integer("7"), as_integer("007")
    (7, None)
    """
    if _INTEGER.fullmatch(name) and -LARGEST - 1 <= int(name) <= LARGEST:
        return int(name)
    return None


def _integers(names: Sequence[str]) -> tuple[Column, np.typing.NDArray[np.bool_]]:
    values = [as_integer(name) for name in names]
    known = np.array([value is not None for value in values], bool)
    return np.array([value or 0 for value in values], np.int64), known


def _integer_subset(names: Consecutive | Integers, vertices: Column, work: Workspace) -> Integers:
    ids = work.column(len(vertices))
    for piece in pieces(len(vertices)):
        ids[piece] = names.take(vertices[piece])
    return Integers(ids)
