"""Arrow's files and streams, Feather among them, through pyarrow."""

import mmap
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

from comincut.io.extras import library
from comincut.io.limits import Allowance
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.arrow_sizes import file_messages, unpacked_size
from comincut.io.streams.source import Source
from comincut.io.tables.edges import read_table
from comincut.io.tables.head import HeaderTest
from comincut.io.tables.table import Table
from comincut.storage.workspace import Workspace

_MOST_BATCH_BYTES = 1 << 28


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    return read_table(table(source, options, None), source.origin, options, work)


def table(source: Source, options: ReadOptions, is_header: HeaderTest) -> Table:
    pyarrow = library("pyarrow", "Arrow", source.origin)
    from comincut.io.tables.arrow import ArrowTable

    return ArrowTable(source, "Arrow", partial(_Part, pyarrow, source.allowance))


class _Part:
    """A file that is mapped in place. Only a compressed batch is copied, and that as a whole."""

    def __init__(self, pyarrow: Any, allowance: Allowance, file: IO[bytes], origin: Origin) -> None:
        whole = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        self._ipc, self._data, self._mark = pyarrow.ipc, pyarrow.py_buffer(whole), whole[:4]
        self._batches_of = partial(self._all_batches, origin)
        sizes = [unpacked_size(message) for message in self._messages()]
        allowance.check(sum(sizes))
        if max(sizes, default=0) > _MOST_BATCH_BYTES:
            raise origin.error(
                f"a compressed batch unpacks to more than the limit of {_MOST_BATCH_BYTES >> 20} "
                "MiB; save the table in smaller batches, or without compression"
            )
        self.schema, _ = self._batches_of()

    def batches(self, names: list[str]) -> Iterator[Any]:
        for batch in self._batches_of()[1]:
            batch = batch.select(names)
            batch.validate(full=True)  # Arrow trusts the offsets in a file
            yield batch

    def _messages(self) -> Iterator[Any]:
        if self._mark == b"ARRO":
            return (self._ipc.read_message(self._data[at:]) for at in file_messages(self._data))
        return iter(
            () if self._mark == b"FEA1" else self._ipc.MessageReader.open_stream(self._data)
        )

    def _all_batches(self, origin: Origin) -> tuple[Any, Iterator[Any]]:
        if self._mark == b"ARRO":
            file = self._ipc.open_file(self._data)
            return file.schema, map(file.get_batch, range(file.num_record_batches))
        if self._mark == b"FEA1":
            old = library("pyarrow.feather", "Feather", origin).read_table(self._data)
            return old.schema, iter(old.to_batches())
        if self._data[-4:].to_pybytes() != bytes(4):
            raise ValueError("the stream has no end mark")
        stream = self._ipc.open_stream(self._data)
        return stream.schema, iter(stream)
