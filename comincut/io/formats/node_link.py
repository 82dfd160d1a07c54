"""Node-link JSON, as NetworkX and D3 have it, or just its list of links."""

import json
from typing import Any

from comincut.io.documents.document import Document, read_document, too_large, whole_text
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.source import Source
from comincut.io.tables.column_names import named_ends, paired_ends
from comincut.storage.workspace import Workspace

_MOST_MIB = 32
_MOST_VALUES = 2_000_000  # lists and objects


def read(source: Source, options: ReadOptions, work: Workspace) -> LoadedGraph:
    origin, text = source.origin, whole_text(source, _MOST_MIB)
    if text.count("{") + text.count("[") > _MOST_VALUES:
        raise too_large(f"{_MOST_VALUES:,} lists and objects", origin)
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        problem = (
            f"the JSON is truncated or damaged ({getattr(error, 'msg', 'a value is too large')})"
        )
        raise origin.error(problem, getattr(error, "lineno", None)) from None
    return read_document(_document(data, origin), origin, options, work)


def _document(data: Any, origin: Origin) -> Document:
    graph = data if isinstance(data, dict) else {"links": data}
    nodes, links = graph.get("nodes", []), graph.get("links", graph.get("edges"))
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise origin.error("expected node-link JSON, with the lists 'nodes' and 'edges' or 'links'")
    origin.unit = "edge"
    edges = _edges(links, origin)
    nodes = [node if isinstance(node, dict) else {"id": node} for node in nodes]
    ids = [node.get("id", node.get("name", i)) for i, node in enumerate(nodes)]
    ends, known = [end for edge in edges for end in edge[:2]], set(map(str, ids))
    if nodes and not known.issuperset(map(str, ends)):  # D3 once named nodes by position
        if not all(type(end) is int and 0 <= end < len(nodes) for end in ends):
            stray = next(i for i, end in enumerate(ends) if str(end) not in known)
            raise origin.error("this joins a vertex that is not among the nodes", stray // 2 + 1)
        nodes = [{"name": id_} for id_ in ids]
        ids = list(range(len(nodes)))
    return Document(list(zip(ids, nodes, strict=True)), edges, graph.get("directed") is True)


def _edges(links: list[Any], origin: Origin) -> list[Any]:
    if all(isinstance(link, list) and len(link) in (2, 3) for link in links):
        links = [dict(zip(("source", "target", "weight"), link, strict=False)) for link in links]
    keys = list(links[0])[:64] if links and isinstance(links[0], dict) else []
    ends = [keys[i] for i in named_ends(keys) or paired_ends(keys) or ()]
    edges = []
    for place, link in enumerate(links, 1):
        if not ends or not isinstance(link, dict) or None in (link.get(end) for end in ends):
            raise origin.error("expected an object with a 'source' and a 'target'", place)
        edges.append((link.pop(ends[0]), link.pop(ends[1]), link))
    return edges
