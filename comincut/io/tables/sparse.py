"""The arrays of a SciPy sparse matrix (CSR, CSC, COO, BSR or DIA), read without SciPy."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.names import Consecutive
from comincut.io.limits import check_size
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.matrices import note_stored_zeros
from comincut.io.tables.stored import Stored
from comincut.primitives.pieces import PIECE, pieces
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

Entries: TypeAlias = Iterator[tuple[NDArray[Any], NDArray[Any], NDArray[Any]]]


def read_sparse(
    form: str,
    shape: NDArray[Any],
    parts: Mapping[str, Stored],
    origin: Origin,
    options: ReadOptions,
    work: Workspace,
) -> LoadedGraph:
    """Entries at one position add up, as in SciPy. An entry and its mirror image are a repeat."""
    if shape.shape != (2,) or shape.dtype.kind not in "iu" or not 0 <= shape[0] == shape[1]:
        raise origin.error(f"an adjacency matrix is square, but this has shape {shape.tolist()}")
    if options.columns:
        raise origin.error("--columns does not apply to a sparse matrix")
    origin.unit = "entry"
    n, matrix = int(shape[0]), _Matrix(parts, origin)
    check_size(n, int(np.prod(matrix.data.shape)), origin)
    merging = Merging("max" if options.unweighted else "sum", options.duplicates or "once")
    builder = GraphBuilder(origin, options, work, declared=Consecutive(n), merging=merging)
    match form:
        case "coo":
            entries = matrix.coordinates()
        case "csr" | "csc" | "bsr":
            entries = matrix.compressed(n, work)
        case "dia":
            entries = matrix.diagonals(n)
        case _:
            raise origin.error(f"{quote(form)} is not a sparse matrix format")
    zeros = 0
    for rows, columns, values in entries:
        kept = values != 0
        zeros += int((~kept & (rows != columns)).sum())
        builder.add(rows[kept], columns[kept], values[kept])
    if form not in ("bsr", "dia"):  # which pad with zeros
        note_stored_zeros(zeros, origin)
    return builder.finish()


class _Matrix:
    def __init__(self, parts: Mapping[str, Stored], origin: Origin) -> None:
        self._parts, self._origin = parts, origin
        if (
            "data" not in parts
            or not parts["data"].shape
            or parts["data"].dtype.kind not in "biufc"
        ):
            raise self._damage("data")
        self.data = parts["data"]

    def _damage(self, part: str) -> Exception:
        return self._origin.error(
            f"the sparse matrix is damaged: {part!r} is missing or does not fit"
        )

    def _index(self, name: str, *shape: int) -> Stored:
        part = self._parts.get(name)
        if part is None or part.shape != shape or part.dtype.kind not in "iu":
            raise self._damage(name)
        return part

    def coordinates(self) -> Entries:
        if len(self.data.shape) != 1:
            raise self._damage("data")
        count = self.data.shape[0]
        rows, columns = self._index("row", count), self._index("col", count)
        for piece in pieces(count):
            yield rows[piece], columns[piece], self.data[piece]

    def compressed(self, n: int, work: Workspace) -> Entries:
        count, *block = self.data.shape
        if len(block) not in (0, 2) or 0 in block:
            raise self._damage("data")
        height, width = block or (1, 1)
        indices, starts = self._index("indices", count), self._starts(n // height, count, work)
        down, across = np.divmod(np.arange(height * width), width)
        for piece in pieces(int(starts[-1]), max(1, PIECE // (height * width))):
            rows = np.searchsorted(starts, np.r_[piece], "right") - 1
            columns = indices[piece].astype(np.int64).clip(-n, 2 * n)
            yield (
                np.add.outer(rows * height, down).ravel(),
                np.add.outer(columns * width, across).ravel(),
                self.data[piece].ravel(),
            )

    def _starts(self, rows: int, count: int, work: Workspace) -> Column:
        stored, starts = self._index("indptr", rows + 1), work.column(rows + 1)
        for piece in pieces(rows + 1):
            starts[piece] = stored[piece]
            overlapping = starts[max(0, piece.start - 1) : piece.stop]
            if (overlapping[1:] < overlapping[:-1]).any():
                raise self._damage("indptr")
        if starts[0] != 0 or starts[-1] != count:
            raise self._damage("indptr")
        return starts

    def diagonals(self, n: int) -> Entries:
        if len(self.data.shape) != 2:
            raise self._damage("data")
        offsets = self._index("offsets", self.data.shape[0])
        for diagonal in range(self.data.shape[0]):
            for piece in pieces(min(n, self.data.shape[1])):
                columns = np.r_[piece]
                rows = columns - offsets[diagonal].astype(np.int64)
                inside = (rows >= 0) & (rows < n)
                yield rows[inside], columns[inside], self.data[diagonal, piece][inside]
