"""HDF5 files: comincut's own, and other people's, chunked or compressed."""

from posixpath import basename, dirname

import h5py
import numpy as np

from comincut.io.formats.graph_file import check_stored, read_native
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source
from comincut.io.tables.named_arrays import read_bundle
from comincut.io.tables.sparse import read_sparse
from comincut.storage.graph_file import is_graph_file, is_sealed
from comincut.storage.rehearsal import survives_reading
from comincut.storage.workspace import Workspace

_CHUNK_CACHE = 1 << 26


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    file, origin = source.file(), source.origin
    with reading_as("HDF5", origin):
        if not is_sealed(file) and not survives_reading(file):
            raise ValueError("it makes the HDF5 library crash or stall")
    with reading_as("HDF5", origin), h5py.File(file, "r", rdcc_nbytes=_CHUNK_CACHE) as hdf5:
        if is_graph_file(hdf5):
            return read_native(hdf5, file, origin, options, work)
        datasets = _datasets(hdf5, origin)
        matrices = [dirname(name) for name in datasets if basename(name) == "indptr"]
        if len(matrices) != 1 or options.columns:
            return read_bundle(datasets, origin, options, work)
        group = hdf5[matrices[0] or "/"]
        parts = {
            basename(name): part for name, part in datasets.items() if dirname(name) == matrices[0]
        }
        stated = group.attrs.get("shape", parts.get("shape", [len(parts["indptr"]) - 1] * 2))
        return read_sparse("csr", np.asarray(stated), parts, origin, options, work)


def _datasets(hdf5: h5py.File, origin: Origin) -> dict[str, h5py.Dataset]:
    """The datasets in the file itself: links to other files are not followed."""
    datasets = {}

    def visit(name: str, item: h5py.HLObject) -> None:
        if isinstance(item, h5py.Dataset) and item.shape:
            check_stored(item, origin)
            datasets[name] = item

    hdf5.visititems(visit)
    return datasets
