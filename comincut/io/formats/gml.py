"""GML, through NetworkX."""

import re

from comincut.io.documents.document import Document, read_document, whole_text
from comincut.io.extras import library
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source
from comincut.storage.workspace import Workspace

_MOST_MIB = 8
_BARE_EXPONENT = re.compile(r'("[^"]*+")|(?<=\s)([+-]?\d++)(?=[eE][+-]?\d)')
_GRAPH = re.compile(r"(?<![\w\"])graph\s*+\[")


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = source.origin
    networkx = library("networkx", "GML", origin)
    text = _as_networkx_expects(whole_text(source, _MOST_MIB))
    with reading_as("GML", origin):
        document = Document.of_networkx(networkx.parse_gml(text, label=None))
    return read_document(document, origin, options, work)


def _as_networkx_expects(text: str) -> str:
    """It wants ASCII, refuses parallel edges unless told, and takes ``1e-05`` for 1."""
    text = _BARE_EXPONENT.sub(lambda found: found[1] or found[2] + ".", text)
    text = _GRAPH.sub(lambda found: found[0] + " multigraph 1 ", text, count=1)
    return text.encode("ascii", "xmlcharrefreplace").decode()
