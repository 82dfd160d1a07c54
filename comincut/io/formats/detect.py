"""Telling a file's format from its contents and, where they leave it open, from its name."""

import re

from comincut.errors import InputError
from comincut.io.formats.catalog import FORMATS, format_of_suffix
from comincut.io.options import Format, ReadOptions
from comincut.io.streams.source import Source

_FOREIGN_BINARY = {
    "an old Excel workbook": rb"\xd0\xcf\x11\xe0",
    "a MATLAB file": rb"MATLAB [0-9.]+ MAT-file",
    "a Python pickle": rb"\x80[\x02-\x05]",
    "a 7z or RAR archive": rb"7z\xbc\xaf|Rar!\x1a",
}
_FOREIGN_TEXT = {
    "XML or HTML": rb"<(\?xml|html|!doctype)",
    "a Git LFS pointer": rb"version \S+git-lfs",
}
_HDF5 = b"\x89HDF\r\n\x1a\n"
_USER_BLOCKS = [0, *(1 << power for power in range(9, 31))]  # the sizes that may come before it


def format_of(source: Source, options: ReadOptions) -> Format:
    """The format that is asked for, or else the one that the source shows."""
    if options.format is None:
        return _binary_format(source) or _text_format(source, options)
    if source.members and source.suffix == ".xlsx":  # the format is then that of its sheet
        return "xlsx"
    array = options.format == "matrix" and _marked(source.first.head, binary=True) == "npy"
    return "npy" if array else options.format


def table_format_of(source: Source) -> Format:
    return _binary_format(source) or "edgelist"


def _binary_format(source: Source) -> Format | None:
    if source.members:
        return format_of_suffix(source.suffix)
    _refuse(_FOREIGN_BINARY, source.first.head, re.DOTALL, source)
    if any(source.first.peek_at(offset, len(_HDF5)) == _HDF5 for offset in _USER_BLOCKS):
        return "hdf5"
    return _marked(source.first.head, binary=True)


def _text_format(source: Source, options: ReadOptions) -> Format:
    opening, named = source.text.opening, format_of_suffix(source.suffix)
    marked = _marked(opening, binary=False)
    if marked == "mtx" and not FORMATS["mtx"].module.has_size_line(source.text, named == "mtx"):
        source.origin.notice(
            "read as an edge list: there is a Matrix Market banner, but no size line"
        )
        return "edgelist"
    if marked:
        return marked
    _refuse(_FOREIGN_TEXT, opening, re.IGNORECASE, source)
    if source.suffix == ".lgl":  # its rows would pass for edges
        raise _foreign("LGL", source)
    if named and FORMATS[named].binary:
        if not opening:
            raise source.origin.error("the file is empty")
    elif named and named != "edgelist":
        return named
    return unmarked_format(source, options, ("metis",) if named != "edgelist" else ())


def unmarked_format(source: Source, options: ReadOptions, first: tuple[Format, ...] = ()) -> Format:
    """The kind of a table in text."""
    kinds: tuple[Format, ...] = (*first, "matrix", "adjlist")
    return next((k for k in kinds if FORMATS[k].module.recognises(source, options)), "edgelist")


def _marked(start: bytes, binary: bool) -> Format | None:
    flags = re.DOTALL if binary else re.IGNORECASE
    for name, form in FORMATS.items():
        if form.mark and form.binary == binary and re.match(form.mark, start, flags):
            return name
    return None


def _refuse(marks: dict[str, bytes], start: bytes, flags: int, source: Source) -> None:
    for name, mark in marks.items():
        if re.match(mark, start, flags):
            raise _foreign(name, source)


def _foreign(name: str, source: Source) -> InputError:
    return source.origin.error(
        f"this is {name}, which comincut does not read; save the graph as an edge list"
    )
