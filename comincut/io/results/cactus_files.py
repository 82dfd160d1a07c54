"""A cactus as GraphML, and its vertices' nodes as CSV."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from xml.sax.saxutils import escape

import numpy as np

from comincut.cuts.cactus.cactus import Cactus
from comincut.cuts.cactus.listing import cactus_edges
from comincut.io.building.names import Names
from comincut.io.results.csv_cells import csv_line
from comincut.io.results.partition import named_sides
from comincut.io.streams.writing import write_text
from comincut.primitives.pieces import pieces

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="vertices" for="node" attr.name="vertices" attr.type="long"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="weight" for="edge" attr.name="weight" attr.type="double"/>
<key id="cycle" for="edge" attr.name="cycle" attr.type="long"/>
<graph id="cactus" edgedefault="undirected">
"""


def write_nodes(cactus: Cactus, names: Names, path: Path) -> None:
    """Write the CSV ``vertex,node``."""
    rows = (csv_line((str(name), node)) for name, node in named_sides(names, cactus.node))
    write_text(chain(["vertex,node\n"], rows), path)


def write_graphml(cactus: Cactus, names: Names, value: int | float, path: Path) -> None:
    """A bridge weighs `value` and a cycle's edge half of it, so the minimum cuts are the same."""
    elements = chain(_nodes(cactus, names), _edges(cactus, value))
    write_text(chain([_HEAD], elements, ["</graph>\n</graphml>\n"]), path)


def _nodes(cactus: Cactus, names: Names) -> Iterator[str]:
    """A node that has vertices is labelled with the first."""
    sizes, first = cactus.sizes, np.full(cactus.node_count, len(names) - 1)
    for piece in pieces(len(names)):
        np.minimum.at(first, cactus.node[piece], np.r_[piece])
    for piece in pieces(cactus.node_count):
        described = zip(sizes[piece].tolist(), names.take(first[piece]), strict=True)
        for node, (size, name) in enumerate(described, piece.start):
            label = _datum("label", _as_xml(str(name))) if size else ""
            yield f'<node id="{node}">{_datum("vertices", size)}{label}</node>\n'


def _edges(cactus: Cactus, value: int | float) -> Iterator[str]:
    bridge, half = _datum("weight", value), _datum("weight", value / 2)
    for one, other, cycle in cactus_edges(cactus):
        data = bridge if cycle is None else half + _datum("cycle", cycle)
        yield f'<edge source="{one}" target="{other}">{data}</edge>\n'


def _datum(key: str, value: object) -> str:
    return f'<data key="{key}">{value}</data>'


def _as_xml(text: str) -> str:
    return escape(_NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], text))
