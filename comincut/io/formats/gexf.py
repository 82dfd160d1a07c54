"""Gephi's GEXF, through NetworkX."""

import io
import re
from typing import Any

from comincut.io.documents.document import read_document
from comincut.io.documents.xml_graphs import xml_document
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.streams.source import Source
from comincut.storage.workspace import Workspace

_NAMESPACE = re.compile(rb"""xmlns=["'][^"']*gexf\.net[^"']*["']""")


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    return read_document(xml_document(source, _parse), source.origin, options, work)


def _parse(networkx: Any, file: io.BytesIO) -> Any:
    """Nodes and edges are alike in all versions, but NetworkX knows only some by name."""
    text = _NAMESPACE.sub(b'xmlns="http://www.gexf.net/1.2draft"', file.getvalue(), count=1)
    return networkx.read_gexf(io.BytesIO(text))
