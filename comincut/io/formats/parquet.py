"""Parquet tables, through pyarrow."""

from typing import IO, Any

from numpy.typing import NDArray

from comincut.io.building.builder import GraphBuilder
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.damage import reading_as
from comincut.io.tables.columns import choose_columns
from comincut.primitives.pieces import PIECE
from comincut.storage.workspace import Workspace

_BUFFER_BYTES = 1 << 20  # without a buffer, Arrow reads a whole row group at once


def read_parquet(
    file: IO[bytes], origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    try:
        import pyarrow.parquet
    except ImportError:
        raise origin.error("Parquet needs pyarrow: pip install 'comincut[parquet]'") from None
    builder = GraphBuilder(origin, options, work)
    with reading_as("Parquet", origin):
        table = pyarrow.parquet.ParquetFile(
            file, buffer_size=_BUFFER_BYTES, pre_buffer=False, page_checksum_verification=True
        )
        fields = [
            field for field in table.schema_arrow if not field.name.startswith("__index_level_")
        ]
        names = [field.name for field in fields]
        numeric = [_is_numeric(field.type) for field in fields]
        used = [names[i] for i in choose_columns(names, numeric, origin, options).used]
        for batch in table.iter_batches(PIECE, columns=used, use_threads=False):
            for name in used:
                if (column := batch[name]).null_count:
                    row = builder.count + column.is_null().to_pylist().index(True) + 1
                    raise origin.error(f"column {name!r} has no value", row)
            u, v, *weights = (_as_array(batch[name]) for name in used)
            builder.add(u, v, weights[0] if weights else None)
        if builder.count != table.metadata.num_rows:
            raise ValueError("rows are missing")
    return builder.finish()


def _is_numeric(kind: Any) -> bool:
    from pyarrow import types

    return bool(types.is_integer(kind) or types.is_floating(kind) or types.is_decimal(kind))


def _as_array(column: Any) -> NDArray[Any]:
    from pyarrow import types

    if types.is_decimal(column.type):
        column = column.cast("string").cast("float64" if column.type.scale else "int64")
    if types.is_nested(column.type):
        raise ValueError(f"a column has the type {column.type}")
    return column.to_numpy(zero_copy_only=False)
