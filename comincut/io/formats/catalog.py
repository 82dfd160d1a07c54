"""The table of formats.

A format's module is imported when it is needed. It has ``read(source, options, work)`` and, if the
format holds columns, ``table(source, options, is_header)``. A format that no mark gives away has
``recognises(source, options)``.
"""

from importlib import import_module
from typing import Any, Literal, NamedTuple

from comincut.io.options import Format


class FileFormat(NamedTuple):
    """`mark` is a pattern for how a file starts: its bytes if it is binary, else its text.

    `columns` says what ``--columns`` chooses among, if anything.
    """

    title: str
    module_name: str
    suffixes: str = ""
    mark: bytes = b""
    binary: bool = False
    columns: Literal["columns", "attributes"] | None = None

    @property
    def module(self) -> Any:
        return import_module(f"comincut.io.formats.{self.module_name}")


def _text(title: str, module: str, suffixes: str, mark: bytes = b"") -> FileFormat:
    return FileFormat(title, module, suffixes, mark)


def _table(title: str, module: str, suffixes: str, mark: bytes = b"") -> FileFormat:
    return FileFormat(title, module, suffixes, mark, columns="columns")


def _binary(title: str, module: str, suffixes: str, mark: bytes = b"") -> FileFormat:
    return FileFormat(title, module, suffixes, mark, binary=True, columns="columns")


def _document(title: str, module: str, suffixes: str, mark: bytes) -> FileFormat:
    return FileFormat(title, module, suffixes, mark, columns="attributes")


_XML = rb"(?=<)(?s:.*?)<(\w++:)?"
_NOTES = rb"(([#%]|//).*+\s*+|/\*(?s:.*?)\*/\s*+)*+"
_PROBLEM = rb"([c#%].*+\s*+)*+p[ \t]+[a-z]{2,}([ \t]+\d+){2,3}[ \t]*+(\n\s*+([c#%].*+\s*+)*+|\Z)"
_GML = rb"(#.*+\s*+|(creator|version)\s++(\"[^\"]*+\"|\S++)\s*+)*+graph\s*\["
_DOT = rb"(strict\s+)?(di)?graph\b\s*+(\w++|\"[^\"]*+\")?\s*+\{(?!'|\}\s*+\S)"

FORMATS: dict[Format, FileFormat] = {
    "edgelist": _table("edge list", "edge_list", ".csv .tsv .edges .edgelist .el .konect"),
    "counted": _table("edge list under counts", "edge_list", ""),
    "adjlist": _text("adjacency lists", "adjlist", ".adjlist"),
    "matrix": _text("adjacency matrix", "matrix", ""),
    "metis": _text("METIS", "metis", ".graph .metis .mgraph"),
    "pace": _text("PACE", "pace", "", _PROBLEM + rb"\d"),
    "dimacs": _text("DIMACS", "dimacs", ".dimacs .gr .col .clq .max", _PROBLEM),
    "mtx": _text("Matrix Market", "matrix_market", ".mtx .mm", rb"%+ ?matrixmarket"),
    "tntp": _table("TNTP", "tntp", "", rb"(~.*+\s*+)*+<(number of|first thru|end of meta)"),
    "hdf5": _binary("HDF5", "hdf5", ".h5 .hdf5 .hdf"),
    "parquet": _binary("Parquet", "parquet", ".parquet .pq", rb"PAR1\x15"),
    "arrow": _binary("Arrow", "arrow", ".arrow .feather", rb"ARROW1\0|FEA1\0|\xff{4}...\0"),
    "npy": _binary("NumPy array", "npy", ".npy", rb"\x93NUMPY"),
    "npz": _binary("NumPy arrays", "npz", ".npz"),
    "xlsx": _binary("workbook", "xlsx", ".xlsx"),
    "graphml": _document("GraphML", "graphml", ".graphml", _XML + rb"graphml"),
    "gexf": _document("GEXF", "gexf", ".gexf", _XML + rb"gexf"),
    "gml": _document("GML", "gml", ".gml", _GML),
    "pajek": _document("Pajek", "pajek", ".paj", _NOTES + rb"\*(vertices|network)\b"),
    "dot": _document("DOT", "dot", ".dot .gv", _NOTES + _DOT),
    "json": _document("JSON", "node_link", ".json", rb"[\[{]\s*[\[{\"]"),
}


def format_of_suffix(suffix: str) -> Format | None:
    return next((name for name, form in FORMATS.items() if suffix in form.suffixes.split()), None)
