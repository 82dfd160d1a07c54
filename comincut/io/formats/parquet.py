"""Parquet tables, through pyarrow."""

from collections.abc import Iterator
from functools import partial
from typing import IO, Any

from comincut.io.extras import library
from comincut.io.limits import MAX_LABEL_BYTES, Allowance
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.source import Source
from comincut.io.tables.edges import read_table
from comincut.io.tables.head import HeaderTest
from comincut.io.tables.table import Table
from comincut.primitives.pieces import PIECE
from comincut.storage.workspace import Workspace

_BUFFER_BYTES = 1 << 20  # without a buffer, Arrow reads a whole row group at once
_BATCH_BYTES = 1 << 26
_DENSE = 20  # pages that shrink more than this may hold a few huge values, not many small ones


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    return read_table(table(source, options, None), source.origin, options, work)


def table(source: Source, options: ReadOptions, is_header: HeaderTest) -> Table:
    parquet = library("pyarrow.parquet", "Parquet", source.origin)
    from comincut.io.tables.arrow import ArrowTable

    return ArrowTable(source, "Parquet", partial(_Part, parquet, source.allowance))


class _Part:
    """Reads strings as dictionaries, so that their size is known before they are copied."""

    def __init__(self, parquet: Any, allowance: Allowance, file: IO[bytes], origin: Origin) -> None:
        self._open = partial(
            parquet.ParquetFile,
            file,
            buffer_size=_BUFFER_BYTES,
            pre_buffer=False,
            page_checksum_verification=True,
        )
        self._allowance, plain = allowance, self._open()
        self.schema, self._metadata = plain.schema_arrow, plain.metadata

    def batches(self, names: list[str]) -> Iterator[Any]:
        metadata, wanted = self._metadata, set(names)
        used = [i for i in range(metadata.num_columns) if metadata.schema.column(i).path in wanted]
        groups = map(metadata.row_group, range(metadata.num_row_groups))
        chunks = [group.column(i) for group in groups for i in used]
        self._allowance.check(sum(chunk.total_uncompressed_size for chunk in chunks))
        self._allowance.check(8 * metadata.num_rows * len(names))
        strings = [chunk for chunk in chunks if chunk.physical_type == "BYTE_ARRAY"]
        prefixed = [chunk for chunk in strings if "DELTA" in " ".join(chunk.encodings)]
        coded = {c.path_in_schema for c in strings} - {c.path_in_schema for c in prefixed}
        row_bytes = sum(max(8, metadata.schema.column(i).length) for i in used)
        row_bytes += max(map(_longest_value, prefixed), default=0)
        rows, count = max(1, min(PIECE, _BATCH_BYTES // max(1, row_bytes))), 0
        file = self._open(read_dictionary=sorted(coded), metadata=metadata)
        for batch in file.iter_batches(rows, columns=names, use_threads=False):
            count += len(batch)
            yield batch
        if count != metadata.num_rows:
            raise ValueError("rows are missing")


def _longest_value(chunk: Any) -> int:
    """What to allow for a string that may repeat all of the one before it."""
    size = chunk.total_uncompressed_size
    return size if size > _DENSE * chunk.total_compressed_size else min(size, 4 * MAX_LABEL_BYTES)
