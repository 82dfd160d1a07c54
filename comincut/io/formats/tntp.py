"""TNTP, the format of the Transportation Networks collection: metadata, and a row for each link."""

import re
from dataclasses import replace

from comincut.io.building.builder import GraphBuilder
from comincut.io.fields.rows import Dialect
from comincut.io.limits import check_overrun, count_mismatch
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.streams.source import Source
from comincut.io.tables.columns import choose_columns
from comincut.io.tables.delimited.layout import Layout, head_of
from comincut.io.tables.delimited.preamble import note_unused
from comincut.io.tables.delimited.sample import Sample
from comincut.io.tables.delimited.text_table import TextTable
from comincut.io.tables.edges import add_rows
from comincut.storage.workspace import Workspace

_COLUMNS = [
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
]
_PLAIN = bytes.maketrans(b";~<", b" ##")  # a row ends with `;`, and the others open comments


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin, text = source.origin, source.text
    n, m = (_declared(what, text.opening) for what in (b"NODES", b"LINKS"))
    if m is None:
        raise origin.error("there is no <NUMBER OF LINKS>; give the network's file, NAME_net.tntp")
    body = Sample.of(text.sample.translate(_PLAIN), Dialect())
    names = _names(text.opening, body.width)
    wanted = options.columns or ("1", "2", "3")[: max(2, len(names))]
    if not {*wanted} <= {*names} and {*wanted} <= {*_COLUMNS[: len(names)]}:
        names = _COLUMNS[: len(names)]
    layout = Layout(body, head_of(body, names, len(names)), most_fields=len(names))
    columns = choose_columns(layout.head, origin, replace(options, columns=wanted))
    builder = GraphBuilder(origin, options, work)

    def plain(block: bytes) -> bytes:
        check_overrun(m, builder.count, "links", origin, 1)
        return block.translate(_PLAIN)

    add_rows(TextTable(map(plain, text.blocks), layout, origin, options), columns, builder, origin)
    if builder.count != m:
        raise origin.error(count_mismatch(m, builder.count, "links"))
    origin.note_directed()
    loaded = builder.finish()
    note_unused(n or 0, loaded.graph.n, origin)
    return loaded


def _declared(what: bytes, opening: bytes) -> int | None:
    found = re.search(rb"(?i)<NUMBER OF %s>\s*(\d{1,18})" % what, opening)
    return int(found[1]) if found else None


def _names(opening: bytes, width: int) -> list[str]:
    """The names in the last comment that has as many as there are columns, else the usual ones."""
    for comment in reversed(re.findall(rb"(?m)^[ \t]*~(.*)", opening)):
        line = comment.decode(errors="replace").replace(";", "")
        for cells in (line.split("\t"), line.split()):
            if len(names := [cell.strip() for cell in cells if cell.strip()]) == width > 1:
                return names
    return (_COLUMNS + [""] * width)[: max(2, width)]
