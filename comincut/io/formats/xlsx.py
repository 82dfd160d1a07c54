"""Excel's workbooks, through openpyxl. A sheet is read as the CSV that it would be saved as."""

import csv
import io
from contextlib import ExitStack
from dataclasses import replace
from itertools import islice
from typing import Any

from comincut.io.documents.document import too_large
from comincut.io.documents.xml_census import census
from comincut.io.extras import library
from comincut.io.formats import edge_list
from comincut.io.formats.catalog import FORMATS
from comincut.io.formats.detect import unmarked_format
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, listed, quote
from comincut.io.streams.damage import reading_as
from comincut.io.streams.members import graph_members
from comincut.io.streams.source import Source
from comincut.io.streams.text import Text
from comincut.io.tables.head import HeaderTest
from comincut.io.tables.table import Table
from comincut.storage.workspace import Workspace

_MOST_MIB = 64  # unpacked
_MOST_ELEMENTS = 2_000_000
_MOST_CELLS = 1 << 22  # the empty ones between the others included


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    options = _as_text(source, options)
    asked = options.format if options.format != "xlsx" else None
    form = FORMATS[asked or unmarked_format(source, options)]
    if form.binary:
        raise source.origin.error(f"this is a workbook, not {form.title}")
    return form.module.read(source, options, work)


def table(source: Source, options: ReadOptions, is_header: HeaderTest) -> Table:
    return edge_list.table(source, _as_text(source, options), is_header)


def _as_text(source: Source, options: ReadOptions) -> ReadOptions:
    """Make the source's text that of the sheet, and return the options that go with it."""
    origin = source.origin
    openpyxl = library("openpyxl", "A workbook", origin)
    _check_size(source)
    with reading_as("a workbook", origin):
        book = openpyxl.load_workbook(
            source.archive, read_only=True, data_only=True, keep_links=False
        )
        sheet = _sheet(book, source.wanted, origin)
        origin.form = f"sheet {quote(sheet.title)}"
        source.text = Text(iter([_csv(sheet, origin).encode(errors="replace")]))
    return replace(options, delimiter=",")


def _check_size(source: Source) -> None:
    origin, left = source.origin, _MOST_ELEMENTS
    if not source.members:
        raise origin.error("this is not a workbook")
    if (size := sum(member.size for member in source.members)) > _MOST_MIB << 20:
        raise too_large(f"{_MOST_MIB} MiB, unpacked", origin)
    source.allowance.check_slow(size)
    for member in source.members:
        with ExitStack() as closing:
            contents = source.member(member, closing)
            if b"<" in contents.head[:8] and not member.name.endswith(".vml"):
                inner = Origin(f"{origin.name}::{member.name}", form="a workbook")
                left -= census(contents.blocks, left, inner).total()


def _sheet(book: Any, wanted: str | None, origin: Origin) -> Any:
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # a file may declare any
    names = [sheet.title for sheet in book.worksheets]
    if wanted is not None:
        if wanted not in names:
            raise origin.error(f"there is no sheet {quote(wanted)} among {listed(names)}")
        return book[wanted]
    filled = [name for name in names if any(map(any, islice(book[name].values, 1000)))]
    if len(filled) < 2:
        return book[(filled or names)[0]]
    advice = "choose a sheet with WORKBOOK::SHEET"
    return book[filled[graph_members(filled, lambda _: False, advice, origin)[0]]]


def _csv(sheet: Any, origin: Origin) -> str:
    text, cells = io.StringIO(), 0
    writer = csv.writer(text, lineterminator="\n")
    for row in sheet.values:
        cells += 1 + len(row)
        size = text.tell() + sum(len(cell) for cell in row if isinstance(cell, str))
        if cells > _MOST_CELLS or size > _MOST_MIB << 20:
            raise too_large(f"{_MOST_CELLS:,} cells, with {_MOST_MIB} MiB of text", origin)
        writer.writerow(row if row != (None,) else ())
    return text.getvalue()
