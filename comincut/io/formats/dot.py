"""Graphviz's DOT, through Graphviz itself."""

import re

from comincut.io.documents.aside import parsed_aside
from comincut.io.documents.document import Document, read_document, whole_text
from comincut.io.extras import require
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source
from comincut.storage.workspace import Workspace

_MOST_MIB = 8
_OPAQUE = r'"(?:[^"\\]|\\.)*+"?|/\*.*?(?:\*/|\Z)|(?://|\#)[^\n]*+'  # strings and comments
_TOKEN = re.compile(rf"{_OPAQUE}|(?P<exponent>(?<![\w.])[\d.]++[eE][+-]?\d++)", re.DOTALL)


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = source.origin
    require("pygraphviz", "DOT", origin)
    text = whole_text(source, _MOST_MIB)
    if _goes_on(text):
        raise origin.error("something follows the graph; save one graph")
    quoted = _TOKEN.sub(lambda found: f'"{found[0]}"' if found["exponent"] else found[0], text)
    with reading_as("DOT", origin):
        document = Document(*parsed_aside("dot", quoted))
    return read_document(document, origin, options, work)


def _goes_on(text: str) -> bool:
    """Graphviz stops at the end of the first graph."""
    bare, depth = re.sub(_OPAQUE, "", text, flags=re.DOTALL), 0
    for brace in re.finditer("[{}]", bare):
        if not (depth := depth + (1 if brace[0] == "{" else -1)):
            return bool(bare[brace.end() :].strip(" \t\n;"))
    return False
