"""NumPy's `.npz` files, SciPy's sparse matrices among them."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.formats.npy import read_header
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.contents import Entry
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source
from comincut.io.tables.named_arrays import read_bundle
from comincut.io.tables.sparse import read_sparse
from comincut.primitives.pieces import pieces
from comincut.storage.workspace import Workspace


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = source.origin
    members = [member for member in source.members if member.name.endswith(".npy")]
    if not members:
        raise origin.error("this is not a .npz file, or it has no arrays")
    source.allowance.spend(sum(member.size for member in members))
    with reading_as("a .npz file", origin):
        arrays = {each.name.removesuffix(".npy"): _unpack(each, origin, work) for each in members}
        if not {"format", "shape"} <= arrays.keys():
            return read_bundle(arrays, origin, options, work)
        form, origin.form = arrays["format"].astype(str).item(), "sparse matrix"
        return read_sparse(form, arrays["shape"], arrays, origin, options, work)


def _unpack(member: Entry, origin: Origin, work: Workspace) -> NDArray[Any]:
    with member.open() as file:
        shape, dtype, order = read_header(file, origin)
        size = math.prod(shape) * dtype.itemsize
        if size != member.size - file.tell():
            raise ValueError(f"{member.name} is not as long as it declares")
        data = work.array((size,), np.uint8)
        for piece in pieces(size, 1 << 20):
            data.data[piece] = file.read(piece.stop - piece.start)
    return data.view(dtype).reshape(shape, order=order)
