"""comincut's own graph file, in and out. docs/graph-file.md is its specification."""

from pathlib import Path
from typing import IO, Any

import h5py
import numpy as np
from numpy.typing import NDArray

from comincut.errors import InputError
from comincut.graphs.graph import EDGE_WIDTH, ENDS, MAX_TOTAL_WEIGHT, WEIGHT, Graph
from comincut.io.building.integrity import checksum, is_ascending, scan_edges, scan_graph
from comincut.io.building.names import Consecutive, Integers, Labels, Names
from comincut.io.building.strings import Texts
from comincut.io.building.weights import MAX_DECIMALS
from comincut.io.limits import MAX_LABEL_BYTES, check_size
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.primitives.pieces import pieces
from comincut.runtime.records import LARGEST, Table
from comincut.storage.graph_file import VERSION, map_dataset, write_graph_file
from comincut.storage.rehearsal import is_elsewhere, is_hollow
from comincut.storage.workspace import Workspace


def write_native(loaded: LoadedGraph, path: Path, work: Workspace) -> None:
    arrays: dict[str, NDArray[Any]] = {}
    attributes: dict[str, object] = {"n": loaded.graph.n, "decimals": loaded.decimals}
    if loaded.real_weights is not None:
        arrays["real_weights"] = loaded.real_weights
    match loaded.names:
        case Consecutive(first=first):
            attributes["first_id"] = first
        case Integers(ids):
            arrays["ids"] = ids
        case Labels(texts):
            arrays["label_text"], arrays["label_offsets"] = texts.data, texts.offsets
    attributes |= {f"{name}_checksum": checksum(array) for name, array in arrays.items()}
    attributes["edges_checksum"] = scan_edges(loaded.graph.edges, loaded.graph.n, work).checksum
    write_graph_file(path, attributes, {"edges": loaded.graph.edges, **arrays})


def read_native(
    hdf5: h5py.File, file: IO[bytes], origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    """Map a graph file, and check all of it in one scan."""
    stored = _Stored(hdf5, file, origin, work)
    if (version := stored.integer("version", 1, LARGEST)) > VERSION:
        raise origin.error(
            f"the graph file has format version {version}, but this comincut reads only up to "
            f"version {VERSION}; upgrade comincut"
        )
    n = stored.integer("n", 0, LARGEST)
    edges = stored.array("edges", np.int64, (None, EDGE_WIDTH), verify=False)
    check_size(n, len(edges), origin)
    graph = Graph(n, edges)
    scan = scan_graph(graph, work)
    if scan.bad_row is not None:
        raise stored.damage(f"edge {scan.bad_row} is out of range or out of order")
    if scan.total > MAX_TOTAL_WEIGHT:
        raise stored.damage("the weights would overflow")
    stored.verify("edges", scan.checksum)
    names, reals = stored.names(n), stored.real_weights(len(edges))
    decimals = stored.integer("decimals", 0, MAX_DECIMALS if reals is None else 0, default=0)
    origin.form = "graph file"
    read_as = origin.read_as(not options.unweighted)
    if options.unweighted:
        return LoadedGraph(Graph(n, _unit_weights(edges, work)), names, read_as=read_as)
    return LoadedGraph(graph, names, decimals, reals, read_as=read_as)


def _unit_weights(edges: Table, work: Workspace) -> Table:
    copy = work.table(len(edges), EDGE_WIDTH)
    for piece in pieces(len(edges)):
        copy[piece, ENDS], copy[piece, WEIGHT] = edges[piece, ENDS], 1
    return copy


def check_stored(dataset: h5py.Dataset, origin: Origin) -> None:
    """Refuse a dataset whose contents are elsewhere, or nowhere."""
    if is_elsewhere(dataset):
        raise origin.error(f"dataset {dataset.name} is kept in other files; copy it into this one")
    if is_hollow(dataset):
        raise origin.error(f"dataset {dataset.name} declares far more data than the file holds")


class _Stored:
    """The parts of a graph file, each checked as it is taken."""

    def __init__(self, hdf5: h5py.File, file: IO[bytes], origin: Origin, work: Workspace) -> None:
        self._hdf5, self._file, self._origin, self._work = hdf5, file, origin, work

    def damage(self, problem: str) -> InputError:
        return self._origin.error(f"the graph file is damaged: {problem}; convert its source again")

    def integer(self, name: str, low: int, high: int, default: int | None = None) -> int:
        value = self._hdf5.attrs.get(name, default)
        if not isinstance(value, int | np.integer) or not low <= int(value) <= high:
            raise self.damage(f"attribute {name} is missing or out of range")
        return int(value)

    def verify(self, name: str, found: np.uint64) -> None:
        if self.integer(f"{name}_checksum", 0, 2**64 - 1, int(found)) != int(found):
            raise self.damage(f"dataset {name} does not match its checksum")

    def array(
        self, name: str, dtype: type, shape: tuple[int | None, ...], verify: bool = True
    ) -> NDArray[Any]:
        linked = isinstance(self._hdf5.get(name, getlink=True), h5py.HardLink)
        dataset = self._hdf5[name] if linked else None
        if not (
            isinstance(dataset, h5py.Dataset)
            and dataset.dtype.newbyteorder("=") == dtype
            and dataset.ndim == len(shape)
            and all(want in (None, got) for want, got in zip(shape, dataset.shape, strict=True))
        ):
            raise self.damage(f"dataset {name} is missing, or has the wrong shape or type")
        check_stored(dataset, self._origin)
        array = map_dataset(dataset, self._file)
        if array is None:
            array = self._work.array(dataset.shape, dtype)
            for piece in pieces(len(array)):
                array[piece] = dataset[piece]
        if verify:
            self.verify(name, checksum(array))
        return array

    def names(self, n: int) -> Names:
        if "label_offsets" in self._hdf5:
            text = self.array("label_text", np.uint8, (None,))
            offsets = self.array("label_offsets", np.int64, (n + 1,))
            if offsets[0] or offsets[n] != len(text) or not is_ascending(offsets, MAX_LABEL_BYTES):
                raise self.damage("the label offsets are out of range")
            return Labels(Texts(text, offsets))
        if "ids" in self._hdf5:
            if not is_ascending(ids := self.array("ids", np.int64, (n,))):
                raise self.damage("the vertex ids are out of order")
            return Integers(ids)
        return Consecutive(n, self.integer("first_id", -LARGEST - 1, LARGEST - n + 1, default=0))

    def real_weights(self, m: int) -> NDArray[np.float64] | None:
        if "real_weights" not in self._hdf5:
            return None
        reals = self.array("real_weights", np.float64, (m,))
        with np.errstate(all="ignore"):
            if m and not (reals.min() > 0 and np.isfinite(reals.sum())):
                raise self.damage("a real weight is not positive and finite")
        return reals
