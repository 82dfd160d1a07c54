"""NumPy's `.npy` files. Nothing is unpickled."""

import io
import mmap
from typing import IO, Any, Literal

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source
from comincut.io.tables.arrays import read_array
from comincut.io.tables.head import HeaderTest
from comincut.io.tables.stored import StoredTable
from comincut.storage.workspace import Workspace

_LONGEST_HEADER = 1 << 16  # bytes


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    with reading_as("a .npy file", source.origin):
        return read_array(_mapped(source), source.origin, options, work)


def table(source: Source, options: ReadOptions, is_header: HeaderTest) -> StoredTable:
    with reading_as("a .npy file", source.origin):
        array = _mapped(source)
    if array.dtype.names and array.ndim == 1:
        return StoredTable({name: array[name] for name in array.dtype.names}, source.origin)
    if array.ndim != 2:
        return StoredTable([array], source.origin)
    return StoredTable([array[:, i] for i in range(min(array.shape[1], 64))], source.origin)


def _mapped(source: Source) -> NDArray[Any]:
    file = source.file()
    shape, dtype, order = read_header(file, source.origin)
    whole = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    return np.ndarray(shape, dtype, whole, file.tell(), order=order)


def read_header(
    file: IO[bytes], origin: Origin
) -> tuple[tuple[int, ...], np.dtype[Any], Literal["C", "F"]]:
    """NumPy's public readers stop at version 2, and ask for up to 4 GiB before they check."""
    major = npy.read_magic(file)[0]
    length = int.from_bytes(file.read(2 if major == 1 else 4), "little")
    if length > _LONGEST_HEADER:
        raise ValueError("the array's header is too long")
    text = file.read(length).decode("utf-8" if major > 2 else "latin-1")
    header = text.encode("latin-1", "backslashreplace")
    shape, fortran, dtype = npy.read_array_header_2_0(
        io.BytesIO(len(header).to_bytes(4, "little") + header)
    )
    if dtype.hasobject:
        raise origin.error("the array holds pickled objects; save it with a number or string dtype")
    if not dtype.itemsize or min(shape, default=0) < 0:
        raise ValueError("the array has no size")
    return shape, dtype, "F" if fortran else "C"
