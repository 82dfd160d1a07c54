"""A table whose columns are arrays in memory or datasets on disk."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.endpoints import interleaved
from comincut.io.building.strings import Texts
from comincut.io.origin import Origin, listed
from comincut.io.tables.head import HEAD_ROWS, Head, plain_cell
from comincut.primitives.pieces import PIECE, pieces
from comincut.runtime.records import Column

_PIECE_BYTES = 1 << 24


class Stored(Protocol):
    """An array that gives NumPy arrays when it is sliced."""

    @property
    def shape(self) -> tuple[int, ...]: ...

    @property
    def dtype(self) -> np.dtype[Any]: ...

    def __getitem__(self, index: Any, /) -> NDArray[Any]: ...


class Strand:
    """One column of a stored array, which runs along `axis` and is picked by `key`."""

    def __init__(self, array: Stored, axis: int, key: int | str) -> None:
        self._array, self._axis, self._key = array, axis, key
        self.shape = (array.shape[axis],)
        self.dtype = array.dtype[key] if isinstance(key, str) else array.dtype

    def __getitem__(self, rows: slice) -> NDArray[Any]:
        if isinstance(self._key, str):
            return self._array[rows][self._key]
        return self._array[self._key, rows] if self._axis else self._array[rows, self._key]


@dataclass(frozen=True)
class ArrayPiece:
    arrays: Mapping[int, NDArray[Any]]
    places: Column
    origin: Origin

    def ids(self, *columns: int) -> Column | Texts:
        return interleaved([self.arrays[column] for column in columns], self.places, self.origin)

    def numbers(self, column: int) -> NDArray[Any]:
        return self.arrays[column]


class StoredTable:
    """Some columns, which may have names."""

    def __init__(self, table: Mapping[str, Stored] | Sequence[Stored], origin: Origin) -> None:
        names = list(table) if isinstance(table, Mapping) else None
        self._columns = list(table.values()) if isinstance(table, Mapping) else list(table)
        self._origin = origin
        numeric = [column.dtype.kind in "iuf" for column in self._columns]
        self.head = Head(names, numeric, self._first_cells)

    def pieces(self, used: Sequence[int]) -> Iterator[ArrayPiece]:
        shapes = {self._columns[i].shape for i in used}
        if len(shapes) > 1 or len(shape := shapes.pop()) != 1:
            names = listed(self.head.name(i) or i + 1 for i in used)
            raise self._origin.error(f"the columns {names} are not flat arrays of one length")
        row_bytes = sum(self._columns[i].dtype.itemsize for i in used)
        for rows in pieces(shape[0], max(1, min(PIECE, _PIECE_BYTES // max(1, row_bytes)))):
            arrays = {i: np.asarray(self._columns[i][rows]) for i in used}
            yield ArrayPiece(arrays, np.arange(rows.start + 1, rows.stop + 1), self._origin)

    def _first_cells(self, index: int) -> list[Any]:
        column = self._columns[index]
        widest = max(column.dtype.itemsize for column in self._columns)
        count = min(HEAD_ROWS, _PIECE_BYTES // max(1, widest), self._columns[0].shape[0])
        if len(column.shape) != 1 or column.shape[0] < count:
            return [""] * count
        cells = np.asarray(column[:count])
        if cells.dtype.kind in "iu":
            return cells.tolist()
        if cells.dtype.kind == "M":
            cells = cells.astype(str)
        return [plain_cell(cell) for cell in cells.tolist()]
