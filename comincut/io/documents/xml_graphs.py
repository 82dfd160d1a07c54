"""The graph formats in XML, through NetworkX."""

import io
import re
from collections.abc import Callable
from typing import Any

from comincut.io.documents.document import Document, whole_text
from comincut.io.documents.xml_census import census
from comincut.io.extras import library
from comincut.io.streams.damage import reading_as
from comincut.io.streams.source import Source

_MOST_MIB = 32
_MOST_ELEMENTS = 600_000


def xml_document(source: Source, parse: Callable[[Any, io.BytesIO], Any]) -> Document:
    """`parse` gets NetworkX and the file. It must find every edge that is there."""
    origin = source.origin
    networkx = library("networkx", origin.form, origin)
    text = re.sub(r"\A\s*<\?xml[^>]*>", "", whole_text(source, _MOST_MIB)).encode()  # now UTF-8
    counts = census([text], _MOST_ELEMENTS, origin)
    with reading_as(origin.form, origin):
        document = Document.of_networkx(parse(networkx, io.BytesIO(text)))
    if len(document.edges) < counts["edge"]:
        raise origin.error(
            f"only {len(document.edges):,} of its {counts['edge']:,} edges can be read: it has "
            "several or nested graphs, or edges with one id; save one flat graph"
        )
    return document
