"""Reading a graph from a file of any supported format."""

from collections.abc import Callable
from pathlib import Path
from typing import IO

from comincut.io.formats.detect import binary_format, text_format
from comincut.io.formats.dimacs import read_dimacs
from comincut.io.formats.edge_list import read_edge_list
from comincut.io.formats.hdf5 import read_hdf5
from comincut.io.formats.matrix_market import read_matrix_market
from comincut.io.formats.metis import read_metis
from comincut.io.formats.numpy_files import read_npy, read_npz
from comincut.io.formats.parquet import read_parquet
from comincut.io.loaded import LoadedGraph
from comincut.io.options import Format, ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.source import STDIN, open_source, plain_suffix
from comincut.io.streams.text import Text
from comincut.progress import Report, ignore
from comincut.storage.workspace import Workspace

_TEXT_READERS: dict[Format, Callable[[Text, Origin, ReadOptions, Workspace], LoadedGraph]] = {
    "edgelist": read_edge_list,
    "metis": read_metis,
    "dimacs": read_dimacs,
    "mtx": read_matrix_market,
}
_BINARY_READERS: dict[
    Format, Callable[[IO[bytes], Origin, ReadOptions, Workspace], LoadedGraph]
] = {
    "hdf5": read_hdf5,
    "parquet": read_parquet,
    "npy": read_npy,
    "npz": read_npz,
}


def read_graph(
    path: Path, options: ReadOptions, work: Workspace, report: Report = ignore
) -> LoadedGraph:
    """Read a file, or standard input for ``-``. docs/formats.md describes the formats.

    Costs O(sort(m)) misses, or one scan for a graph file. Raises `InputError` for a file that is
    unreadable, malformed or ambiguous. The graph may have fewer than two vertices.
    """
    origin = Origin("standard input" if path == STDIN else str(path))
    with open_source(path, origin, report) as source:
        form = options.format or binary_format(source.head, origin)
        if form not in _BINARY_READERS:
            text = Text(source.blocks(), origin, options.encoding)
            form = form or text_format(text, plain_suffix(path), origin)
            if form not in _TEXT_READERS:
                raise origin.error("the file is empty")
            if options.columns and form != "edgelist":
                raise origin.error(f"--columns does not apply to the {form} format; see --format")
            return _TEXT_READERS[form](text, origin, options, work)
        origin.unit = "row"
        return _BINARY_READERS[form](source.file(work.folder), origin, options, work)
