"""A table in Arrow's batches, from the parts of a Parquet or Arrow file."""

from collections.abc import Callable, Iterator, Sequence
from typing import IO, Any, Protocol
from uuid import UUID

import numpy as np
import pyarrow
from numpy.typing import NDArray
from pyarrow import compute, types

from comincut.io.limits import MAX_LABEL_BYTES, runs_of_size
from comincut.io.origin import Origin, listed, quote
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source
from comincut.io.tables.head import HEAD_ROWS, Head, plain_cell
from comincut.io.tables.stored import ArrayPiece
from comincut.primitives.pieces import PIECE, first_true
from comincut.runtime.records import Column

_PIECE_BYTES = 1 << 23
_CELL_BYTES = 8


class Part(Protocol):
    @property
    def schema(self) -> Any: ...

    def batches(self, names: list[str]) -> Iterator[Any]:
        """Record batches that have at least these columns. May be called several times."""


class ArrowTable:
    def __init__(self, source: Source, kind: str, open_part: Callable[[IO[bytes], Origin], Part]):
        self._source, self._kind, self._open_part = source, kind, open_part
        self._origin, self._files = source.origin, source.files()
        file, self._first_origin = next(self._files)
        with reading_as(kind, self._first_origin):
            self._first = open_part(file, self._first_origin)
            schema = self._first.schema
            stated = (schema.pandas_metadata or {}).get("index_columns", [])
            fields, self._names = list(schema), schema.names
        if len(set(self._names)) < len(fields):
            raise self._origin.error("two columns have the same name")
        indexes = [i for i, name in enumerate(self._names) if name in stated]
        numeric = [_is_numeric(field.type) for field in fields]
        shown = ["" if name.startswith("__index_level_") else name for name in self._names]
        self.head = Head(shown, numeric, self._first_cells, indexes=indexes)

    def pieces(self, used: Sequence[int]) -> Iterator[ArrayPiece]:
        done, names = 0, [self._names[i] for i in dict.fromkeys(used)]
        for part, origin in self._parts(names):
            self._source.begin_part(origin, done)
            slices = self._slices(part, names)
            while True:
                with reading_as(self._kind, origin):
                    if (batch := next(slices, None)) is None:
                        break
                    places = np.arange(len(batch)) + done + 1
                    arrays = {i: self._array(batch, self._names[i], places) for i in used}
                yield ArrayPiece(arrays, places, self._origin)
                done += len(batch)

    def _parts(self, wanted: list[str]) -> Iterator[tuple[Part, Origin]]:
        yield self._first, self._first_origin
        for file, origin in self._files:
            with reading_as(self._kind, origin):
                part = self._open_part(file, origin)
                names = part.schema.names
            if absent := [name for name in wanted if name not in names]:
                raise origin.error(f"this part has no column {listed(absent)}, as the first has")
            yield part, origin

    def _slices(self, part: Part, names: list[str]) -> Iterator[Any]:
        """Rows that are few enough to decode, though many may stand for one long label."""
        for name in names:
            if types.is_nested(kind := _value_type(part.schema.field(name).type)):
                raise self._origin.error(f"column {quote(name)} has the type {quote(str(kind))}")
        for batch in part.batches(names):
            for start in range(0, len(batch), PIECE):
                rows = batch.slice(start, PIECE)
                sizes = sum(_sizes(rows[name]) for name in names) + np.zeros(len(rows), np.int64)
                self._source.allowance.spend(int(sizes.sum()))
                yield from (rows[run] for run in runs_of_size(sizes, _PIECE_BYTES))

    def _array(self, batch: Any, name: str, places: Column) -> NDArray[Any]:
        column = batch[name]
        if (bad := first_true(_sizes(column) > MAX_LABEL_BYTES + _CELL_BYTES)) is not None:
            problem = f"a label is longer than the limit of {MAX_LABEL_BYTES:,} bytes"
            raise self._origin.error(problem, places[bad])
        column = _decoded(column)
        if column.null_count:
            row = column.is_null().to_pylist().index(True)
            raise self._origin.error(f"column {name!r} has no value", places[row])
        return _as_array(column)

    def _first_cells(self, index: int) -> list[Any]:
        name = self._names[index]
        if types.is_nested(_value_type(self._first.schema.field(name).type)):
            return []
        with reading_as(self._kind, self._first_origin):
            batch = next((batch for batch in self._first.batches([name]) if len(batch)), None)
            if batch is None:
                return []
            column = batch[name].slice(0, HEAD_ROWS)
            if _sizes(column).sum() > _PIECE_BYTES:
                return [""] * len(column)
            column = _decoded(column)
            if column.null_count or types.is_temporal(column.type):
                return [plain_cell(cell) for cell in column.to_pylist()]
            return [plain_cell(cell) for cell in _as_array(column).tolist()]


def is_text(kind: Any) -> bool:
    """Whether a type's values are strings or bytes of any length."""
    return str(kind).removeprefix("large_").removesuffix("_view") in ("string", "binary")


def _value_type(kind: Any) -> Any:
    kind = getattr(kind, "storage_type", kind)
    return kind.value_type if types.is_dictionary(kind) else kind


def _is_numeric(kind: Any) -> bool:
    return bool(types.is_integer(kind) or types.is_floating(kind) or types.is_decimal(kind))


def _sizes(column: Any) -> Column:
    """About the bytes that each cell takes once it is decoded."""
    column = getattr(column, "storage", column)
    if types.is_dictionary(column.type):
        sizes = np.append(_sizes(column.dictionary), _CELL_BYTES)
        return sizes[column.indices.cast("int64").fill_null(-1).to_numpy()]
    if str(column.type).endswith("_view"):  # each view starts with its length
        views = np.frombuffer(column.buffers()[1] or b"", "<u4")[4 * column.offset :: 4]
        return views[: len(column)].astype(np.int64) + _CELL_BYTES
    if is_text(column.type) or types.is_fixed_size_binary(column.type):
        return compute.binary_length(column).fill_null(0).to_numpy().astype(np.int64) + _CELL_BYTES
    return np.full(len(column), _CELL_BYTES)


def _decoded(column: Any) -> Any:
    """The plain values of a column."""
    column = getattr(column, "storage", column)
    if types.is_dictionary(column.type):
        values = column.dictionary
        if str(values.type).endswith("_view"):
            values = values.cast("large_binary")
        return values.take(column.indices)
    return column


def _as_array(column: Any) -> NDArray[Any]:
    if types.is_decimal(column.type):
        digits = column.cast("string")
        try:
            column = digits.cast("float64" if column.type.scale else "int64")
        except pyarrow.ArrowInvalid:  # ids beyond 64 bits are labels
            column = digits
    if "binary" in str(column.type):
        return np.array([_label(cell) for cell in column.to_pylist()], object)
    return column.to_numpy(zero_copy_only=False)


def _label(cell: bytes) -> str:
    """Text as it is, 16 other bytes as a UUID, and the rest in hexadecimal."""
    if (text := cell.decode(errors="surrogateescape")).isprintable():
        return text
    return str(UUID(bytes=cell)) if len(cell) == 16 else cell.hex()
