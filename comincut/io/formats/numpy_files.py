"""NumPy's `.npy` and `.npz` files, SciPy's sparse matrices among them. Nothing is unpickled."""

import math
import mmap
import zipfile
from dataclasses import dataclass
from typing import IO, Any, Literal

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.damage import reading_as
from comincut.io.tables.arrays import read_array
from comincut.io.tables.named_arrays import read_bundle
from comincut.io.tables.sparse import read_sparse
from comincut.primitives.pieces import pieces
from comincut.storage.rehearsal import MAX_COMPRESSION
from comincut.storage.workspace import Workspace

_LONGEST_HEADER = 1 << 16  # bytes


def read_npy(file: IO[bytes], origin: Origin, options: ReadOptions, work: Workspace) -> LoadedGraph:
    with reading_as("a .npy file", origin):
        shape, dtype, order = _header(file, origin)
        whole = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        array: NDArray[Any] = np.ndarray(shape, dtype, whole, file.tell(), order=order)
        return read_array(array, origin, options, work)


def read_npz(file: IO[bytes], origin: Origin, options: ReadOptions, work: Workspace) -> LoadedGraph:
    size = file.seek(0, 2)
    with reading_as("a .npz file", origin), zipfile.ZipFile(file) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if not members:
            raise origin.error(
                "this is a zip archive or a workbook with no arrays; unpack it, or save it as CSV"
            )
        if sum(member.file_size for member in members) > MAX_COMPRESSION * size:
            raise origin.error("the archive declares far more data than it holds")
        arrays = {
            member.filename.removesuffix(".npy"): _unpack(archive, member, origin, work)
            for member in members
        }
        if not {"format", "shape"} <= arrays.keys():
            return read_bundle(arrays, origin, options, work)
        form = arrays["format"].astype(str).item()
        return read_sparse(form, arrays["shape"], arrays, origin, options, work)


@dataclass(frozen=True)
class _HeaderStream:
    """NumPy asks for as much as a header declares, up to 4 GiB, before it checks that length."""

    file: IO[bytes]

    def read(self, size: int = -1, /) -> bytes:
        if not 0 <= size <= _LONGEST_HEADER:
            raise ValueError("the array's header is too long")
        return self.file.read(size)


def _header(
    file: IO[bytes], origin: Origin
) -> tuple[tuple[int, ...], np.dtype[Any], Literal["C", "F"]]:
    old = npy.read_magic(file) == (1, 0)
    read_header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
    shape, fortran, dtype = read_header(_HeaderStream(file))
    if dtype.hasobject:
        raise origin.error("the array holds pickled objects; save it with a number or string dtype")
    if not dtype.itemsize or min(shape, default=0) < 0:
        raise ValueError("the array has no size")
    return shape, dtype, "F" if fortran else "C"


def _unpack(
    archive: zipfile.ZipFile, member: zipfile.ZipInfo, origin: Origin, work: Workspace
) -> NDArray[Any]:
    with archive.open(member) as file:
        shape, dtype, order = _header(file, origin)
        size = math.prod(shape) * dtype.itemsize
        if size != member.file_size - file.tell():
            raise ValueError(f"{member.filename} is not as long as it declares")
        data = work.array((size,), np.uint8)
        for piece in pieces(size, 1 << 20):
            data.data[piece] = file.read(piece.stop - piece.start)
    return data.view(dtype).reshape(shape, order=order)
