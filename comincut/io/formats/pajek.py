"""Pajek's networks, through igraph."""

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
_RELATION = re.compile(r"(?im)^(\*(?:edges|arcs)(?:list)?)[ \t]*:.*")
_ARCS = re.compile(r"(?im)^[ \t]*\*(arcs(list)?|matrix)\b.*+\s*+\d")
_LATER_SECTION = re.compile(r"(?im)^[ \t]*\*(partition|vector|permutation|cluster|hierarchy)\b")


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin = source.origin
    require("igraph", "Pajek", origin)
    text = whole_text(source, _MOST_MIB)
    if max(len(re.findall(rf"(?im)^[ \t]*\*{word}\b", part)) for word, part in _scopes(text)) > 1:
        raise origin.error("the file has several networks; save one")
    network = _RELATION.sub(r"\1", _LATER_SECTION.split(text)[0])
    directed = bool(_ARCS.search(network))
    if directed:  # or igraph would go by the last section, and turn arcs round
        network = re.sub(r"(?im)^[ \t]*\*edges", "*Arcs", network)
    lines = (line if line.strip() else "%" for line in network.split("\n"))  # a blank ends the file
    with reading_as("Pajek", origin):
        nodes, edges, _ = parsed_aside("pajek", "\n".join(lines) + "\n")
    return read_document(Document(nodes, edges, directed), origin, options, work)


def _scopes(text: str) -> list[tuple[str, str]]:
    """The words that may stand only once, each with the text in which that holds."""
    return [("network", text), ("vertices", _LATER_SECTION.split(text)[0])]
