"""The container of a graph file: HDF5 attributes, and arrays that can be mapped in place.

docs/graph-file.md describes the layout.
"""

import io
import mmap
import os
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

import h5py
import numpy as np
from numpy.typing import NDArray

from comincut.errors import StorageError
from comincut.storage.atomic import atomic_file, is_stream
from comincut.storage.mapping import create_contiguous, free_bytes
from comincut.storage.paging import advise

FORMAT = "comincut-graph"
VERSION = 1

_CHECKSUMMED = b"\x89HDF\r\n\x1a\n\x02"  # the signature, and superblock version 2
_ALIGNMENT = 64
_WRITE_BYTES = 1 << 24


def write_graph_file(
    path: Path, attributes: Mapping[str, object], arrays: Mapping[str, NDArray[Any]]
) -> None:
    """Write a whole graph file, or raise `StorageError` and leave nothing."""
    if is_stream(path):
        raise StorageError(f"{path}: a graph file cannot be written to a pipe or a device")
    outline = _Outline()
    # This range of HDF5 versions has checksums on its metadata, and every reader since 2008.
    with h5py.File(
        outline, "w", libver=("v108", "v108"), alignment_threshold=1, alignment_interval=_ALIGNMENT
    ) as file:
        file.attrs.update({"format": np.bytes_(FORMAT), "version": VERSION, **attributes})
        offsets = {
            name: create_contiguous(file, name, array.shape, array.dtype).id.get_offset()
            for name, array in arrays.items()
        }
    contents = [(offsets[name], array) for name, array in arrays.items() if array.size]
    with atomic_file(path) as out:
        if (free := free_bytes(out.fileno())) < outline.size:
            raise StorageError(
                f"{path}: the file needs {outline.size / 2**20:,.1f} MiB, but the disk has "
                f"{free / 2**20:,.1f} MiB free"
            )
        out.truncate(outline.size)
        for offset, array in outline.writes + contents:
            out.seek(offset)
            data = array.reshape(-1).view(np.uint8).data
            for start in range(0, len(data), _WRITE_BYTES):
                out.write(data[start : start + _WRITE_BYTES])
                if hasattr(os, "posix_fadvise"):  # write out now, and reuse the pages written
                    os.posix_fadvise(
                        out.fileno(), offset, start + _WRITE_BYTES, os.POSIX_FADV_DONTNEED
                    )


class _Outline(io.RawIOBase):
    """Takes down what HDF5 writes around the arrays.

    The library does not recover well from a failed write, so it never meets the real disk.
    """

    def __init__(self) -> None:
        self.writes: list[tuple[int, NDArray[np.uint8]]] = []
        self.size = self._position = 0

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = offset + (0, self._position, self.size)[whence]
        return self._position

    def truncate(self, size: int | None = None) -> int:
        self.size = self._position if size is None else size
        return self.size

    def write(self, data: Any) -> int:
        written = np.frombuffer(bytes(data), np.uint8)
        self.writes.append((self._position, written))
        self._position += len(written)
        self.size = max(self.size, self._position)
        return len(written)


def is_sealed(file: IO[bytes]) -> bool:
    """Whether a file is a graph file as comincut writes it, with checksums on all its metadata."""
    if os.pread(file.fileno(), len(_CHECKSUMMED), 0) != _CHECKSUMMED:
        return False
    with h5py.File(file, "r") as hdf5:
        return "format" in hdf5.attrs and hdf5.attrs.get_id("format").dtype == f"S{len(FORMAT)}"


def is_graph_file(file: h5py.File) -> bool:
    mark = file.attrs.get("format")
    return isinstance(mark, str | bytes) and mark in (FORMAT, FORMAT.encode())


def map_dataset(dataset: h5py.Dataset, file: IO[bytes]) -> NDArray[Any] | None:
    """A dataset of `file` without a copy, if it is stored as this machine would hold it.

    The map is read-only, though the array claims otherwise so that kernels need one signature.
    """
    offset, dtype = dataset.id.get_offset(), dataset.dtype
    if offset is None or not dataset.size or not dtype.isnative or offset % dtype.itemsize:
        return None
    whole = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    advise(whole, "HUGEPAGE", 0, len(whole))
    view = np.frombuffer(whole, dtype, dataset.size, offset).reshape(dataset.shape)
    return np.asarray(_Writeable(view))


class _Writeable:
    def __init__(self, view: NDArray[Any]) -> None:
        self._view = view
        self.__array_interface__ = {**view.__array_interface__, "data": (view.ctypes.data, False)}
