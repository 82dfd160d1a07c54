"""Edges in columns, which may be arrays in memory or datasets on disk."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.builder import GraphBuilder
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.columns import choose_columns
from comincut.primitives.pieces import pieces
from comincut.storage.workspace import Workspace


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


def read_table(
    table: Mapping[str, Stored] | Sequence[Stored],
    origin: Origin,
    options: ReadOptions,
    work: Workspace,
) -> LoadedGraph:
    """The graph with an edge for each row of some columns, which may have names."""
    names = list(table) if isinstance(table, Mapping) else None
    columns = list(table.values()) if isinstance(table, Mapping) else list(table)
    numeric = [column.dtype.kind in "iuf" for column in columns]
    used = choose_columns(names, numeric, origin, options).used
    shapes = {columns[i].shape for i in used}
    if len(shapes) > 1 or len(shape := shapes.pop()) != 1:
        listed = ", ".join(quote(names[i] if names else i + 1) for i in used)
        raise origin.error(f"the columns {listed} are not flat arrays of one length")
    builder = GraphBuilder(origin, options, work)
    for piece in pieces(shape[0]):
        u, v, *weights = (columns[i][piece] for i in used)
        builder.add(u, v, weights[0] if weights else None)
    return builder.finish()
