"""Telling a file's format from its contents and, where they leave it open, from its name."""

import re

import numpy as np

from comincut.errors import InputError
from comincut.io.fields.numerals import PADDED, parse
from comincut.io.fields.rows import Dialect, Rows, split_rows
from comincut.io.formats.metis import Header
from comincut.io.options import Format
from comincut.io.origin import Origin
from comincut.io.streams.text import Text

_SIGNATURES: dict[Format, bytes] = {
    "hdf5": rb"(.{512}|.{1024}|.{2048})?\x89HDF\r\n\x1a\n",
    "parquet": rb"PAR1\x15",
    "npy": rb"\x93NUMPY",
    "npz": rb"PK(\x03\x04|\x05\x06)",
}
_SUFFIXES: dict[Format, tuple[str, ...]] = {
    "metis": (".graph", ".metis", ".mgraph"),
    "dimacs": (".dimacs", ".gr", ".col", ".clq", ".max"),
    "mtx": (".mtx", ".mm"),
    "edgelist": (".csv", ".tsv", ".edges", ".edgelist", ".el", ".konect"),
    "hdf5": (".h5", ".hdf5", ".hdf"),
    "parquet": (".parquet", ".pq"),
    "npy": (".npy",),
    "npz": (".npz",),
}
_FOREIGN_BINARY = {
    "a tar archive": rb".{257}ustar[\0 ]",
    "a Zstandard file": rb"\x28\xb5\x2f\xfd",
    "an Excel workbook": rb"\xd0\xcf\x11\xe0",
    "a MATLAB file": rb"MATLAB [0-9.]+ MAT-file",
    "a Python pickle": rb"\x80[\x02-\x05]",
}
_FOREIGN_TEXT = {
    "XML or HTML": rb"<(\?xml|graphml|gexf|html|!doctype)",
    "GML": rb"((creator|version)\b.*+\s*+)*+graph\s*\[",
    "Graphviz DOT": rb"(strict\s+)?(di)?graph\b[^{\n]*+\s*+\{(?!['}])",
    "Pajek": rb"(%.*+\s*+)*+\*(vertices|network)\b",
    "JSON": rb"[\[{]\s*[\[{\"]",
    "a Git LFS pointer": rb"version \S+git-lfs",
}
_FOREIGN_SUFFIXES = {".adjlist": "an adjacency list", ".lgl": "LGL"}  # their rows pass for edges
_DIMACS = re.compile(rb"p[ \t]+[a-z]{2,}([ \t]+[0-9]+){2}\s*", re.IGNORECASE)


def format_of_suffix(suffix: str) -> Format | None:
    return next((name for name, suffixes in _SUFFIXES.items() if suffix in suffixes), None)


def binary_format(head: bytes, origin: Origin) -> Format | None:
    """The binary format that a file's first bytes show, if any."""
    _refuse_foreign(_FOREIGN_BINARY, head, re.DOTALL, origin)
    return next(
        (name for name, mark in _SIGNATURES.items() if re.match(mark, head, re.DOTALL)), None
    )


def text_format(text: Text, suffix: str, origin: Origin) -> Format:
    sample, named = text.sample.lstrip(), format_of_suffix(suffix)
    _refuse_foreign(_FOREIGN_TEXT, sample[:4096], re.IGNORECASE, origin)
    if suffix in _FOREIGN_SUFFIXES:
        raise _foreign(_FOREIGN_SUFFIXES[suffix], origin)
    rows = split_rows(text.sample + b"\n" * text.whole, Dialect())[0]
    top = rows.filled().cells(0) if rows.widths.any() else []
    if re.match(rb"%+ ?matrixmarket", sample, re.IGNORECASE):
        has_size_line = len(top) == 3 or b"array" in sample.partition(b"\n")[0].lower()
        commented_out = re.search(rb"(?m)^%[ \t]*([0-9]+)[ \t]+\1[ \t]+[0-9]+\s*$", sample)
        square = has_size_line and top[:1] == top[1:2]
        if named == "mtx" or square or (has_size_line and not commented_out):
            return "mtx"
        origin.notice("read as an edge list: there is a Matrix Market banner, but no size line")
        return "edgelist"
    if _has_problem_line(sample):
        return "dimacs"
    if named in ("metis", "dimacs", "mtx", "edgelist"):
        return named
    if named is not None and not rows.widths.any():
        return named
    return "metis" if _is_metis(rows, top, text.whole) else "edgelist"


def _refuse_foreign(formats: dict[str, bytes], head: bytes, flags: int, origin: Origin) -> None:
    for name, mark in formats.items():
        if re.match(mark, head, flags):
            raise _foreign(name, origin)


def _foreign(name: str, origin: Origin) -> InputError:
    return origin.error(
        f"this is {name}, which comincut does not read; save the graph as an edge list"
    )


def _has_problem_line(sample: bytes) -> bool:
    first = re.search(rb"(?m)^[ \t]*([^cC#%\s].*)", sample)
    return bool(first and _DIMACS.fullmatch(first[1]))


def _is_metis(rows: Rows, top: list[str], whole: bool) -> bool:
    """Whether the rows can be the header's adjacency lists, symmetric as far as they go."""
    header = Header.parse(top)
    if not header or not header.m:
        return False
    lists = rows[int(np.flatnonzero(rows.widths)[0]) + 1 :]
    if lists[header.n :].widths.any() or not len(lists := lists[: header.n]):
        return False
    degrees, odd = np.divmod(lists.widths - header.skipped, header.step)
    if odd.any() or degrees.min() < 0 or degrees.sum() > 2 * header.m:
        return False
    sources = np.repeat(np.arange(len(lists)), degrees)
    nth = np.arange(len(sources)) - (degrees.cumsum() - degrees)[sources]
    kinds, targets = parse(rows.fields, lists.firsts[sources] + header.skipped + nth * header.step)
    targets -= 1
    if (
        (kinds > PADDED) | (targets < 0) | (targets >= min(header.n, 2**31)) | (targets == sources)
    ).any():
        return False
    seen = targets < len(lists)
    forth, back = (sources << 32 | targets)[seen], (targets << 32 | sources)[seen]
    if not np.array_equal(np.sort(forth), np.sort(back)):
        return False
    return bool(seen.any()) or (not whole and len(set(lists.widths.tolist()) | {len(top)}) > 1)
