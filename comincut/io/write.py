"""Writing a graph in the format that a file's name asks for."""

from pathlib import Path

from comincut.errors import InputError
from comincut.io.building.names import Consecutive
from comincut.io.formats.catalog import format_of_suffix
from comincut.io.formats.graph_file import write_native
from comincut.io.loaded import LoadedGraph
from comincut.io.results.edge_list_text import edge_list_text
from comincut.io.results.metis_text import metis_text
from comincut.io.streams.file_names import plain_suffix
from comincut.io.streams.writing import write_text
from comincut.storage.workspace import Workspace

_DELIMITERS = {".csv": ",", ".tsv": "\t", ".edges": " ", ".edgelist": " ", ".el": " ", ".txt": " "}


def check_output_name(path: Path) -> None:
    """Raise `InputError` unless the name tells a format that can be written."""
    suffix = plain_suffix(path)
    text = suffix in _DELIMITERS or format_of_suffix(suffix) == "metis"
    if not text and format_of_suffix(path.suffix.lower()) != "hdf5":
        raise InputError(
            f"{path}: the name must end in .h5, or in .graph (METIS), .csv, .tsv or .edges, "
            "which .gz, .bz2 or .xz may follow"
        )


def write_graph(loaded: LoadedGraph, path: Path, work: Workspace) -> tuple[str, ...]:
    """Write the whole file or nothing, and return notices of what its format could not keep.

    Raises `StorageError` if it cannot be written, and `InputError` if the format cannot hold it.
    """
    check_output_name(path)
    suffix = plain_suffix(path)
    if suffix in _DELIMITERS:
        write_text(edge_list_text(loaded, _DELIMITERS[suffix], work), path)
    elif format_of_suffix(suffix) == "hdf5":
        write_native(loaded, path, work)
    elif loaded.decimals or loaded.real_weights is not None:
        raise InputError(f"{path}: METIS holds only integer weights; write .h5 or an edge list")
    else:
        write_text(metis_text(loaded.graph, work), path)
        if loaded.names != Consecutive(loaded.graph.n, 1):
            return (f"METIS holds no names: the vertices are numbered 1 to {loaded.graph.n:,}",)
    return ()
