"""Reading a graph, or just a table, from a path in any supported format."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from comincut.io.formats.catalog import FORMATS
from comincut.io.formats.detect import format_of, table_format_of
from comincut.io.loaded import LoadedGraph
from comincut.io.options import NO_ATTRIBUTES, ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.source import open_source
from comincut.io.tables.head import HeaderTest
from comincut.io.tables.table import Table
from comincut.progress import Report, ignore
from comincut.storage.workspace import Workspace


def read_graph(
    path: Path,
    options: ReadOptions,
    work: Workspace,
    report: Report = ignore,
    weight: Hashable = "weight",
) -> LoadedGraph:
    """Read a file, or whatever else `open_source` opens. docs/formats.md describes the formats.

    `weight` is the edge attribute to take, in a format that has such. Costs O(sort(m)) misses, or
    one scan for a graph file. Raises `InputError` for a file that is unreadable, malformed or
    ambiguous. The graph may have fewer than two vertices.
    """
    with open_source(path, work, report, options.encoding) as source:
        origin, form = source.origin, FORMATS[format_of(source, options)]
        if options.columns and not form.columns:
            raise origin.error(f"--columns does not apply to {form.title}; see --format")
        if weight != "weight":
            if form.columns != "attributes":
                raise origin.error(NO_ATTRIBUTES)
            options = replace(options, columns=("1", "2", str(weight)))
        origin.form, origin.unit = form.title, "row" if form.binary else "line"
        loaded: LoadedGraph = form.module.read(source, options, work)
        parts = f", in {len(origin.parts):,} parts" * bool(origin.parts)
        return replace(loaded, notices=tuple(origin.notices), read_as=loaded.read_as + parts)


@contextmanager
def open_table(
    path: Path, options: ReadOptions, work: Workspace, is_header: HeaderTest = None
) -> Iterator[tuple[Table, Origin]]:
    """The columns in a file, whatever they mean, and where its errors and notices go."""
    with open_source(path, work, ignore, options.encoding) as source:
        origin, form = source.origin, FORMATS[table_format_of(source)]
        if not hasattr(form.module, "table"):
            raise origin.error(f"a table cannot be read from {form.title}; save it as CSV")
        origin.unit = "row" if form.binary else "line"
        yield form.module.table(source, options, is_header), origin
