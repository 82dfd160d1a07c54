"""GraphML, through NetworkX."""

from comincut.io.documents.document import read_document
from comincut.io.documents.xml_graphs import xml_document
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.streams.source import Source
from comincut.storage.workspace import Workspace


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    document = xml_document(source, lambda nx, file: nx.read_graphml(file, force_multigraph=True))
    return read_document(document, source.origin, options, work)
