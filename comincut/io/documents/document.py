"""From the nodes and edges that a library found in a file to a graph."""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from comincut.io.building.duplicates import Merging
from comincut.io.building.names import Consecutive, Integers, Labels, Names, as_integer
from comincut.io.building.strings import Texts
from comincut.io.limits import MAX_LABEL_BYTES
from comincut.io.loaded import LoadedGraph
from comincut.io.objects.attributes import weighed
from comincut.io.objects.nodes import read_triples
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.source import Source
from comincut.storage.workspace import Workspace

_NUMBER = re.compile(r"\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*")
_LONGEST_NUMBER = 400
_MOST_DEFAULTS = 64
_SERIALS = (("", 0), ("", 1), ("n", 0), ("n", 1))


@dataclass(frozen=True)
class Document:
    """Each node's id with its attributes, and each edge's two ids with its attributes."""

    nodes: Iterable[tuple[Any, Mapping[str, Any]]]
    edges: list[tuple[Any, Any, Mapping[str, Any]]]
    directed: bool

    @staticmethod
    def of_networkx(graph: Any) -> "Document":
        default = graph.graph.get("edge_default") or {}
        if len(default) > _MOST_DEFAULTS:
            raise ValueError(f"more than {_MOST_DEFAULTS} attributes of edges have a default")
        edges = [
            (u, v, ChainMap(data, default) if default else data)
            for u, v, data in graph.edges(data=True)
        ]
        return Document(graph.nodes(data=True), edges, graph.is_directed())


def whole_text(source: Source, most_mib: int) -> str:
    """All of a file's text. Raises `InputError` as soon as that passes the limit."""
    text = bytearray()
    for block in source.text.blocks:
        text += block
        if len(text) > most_mib << 20:
            raise too_large(f"{most_mib} MiB", source.origin)
    source.allowance.check_slow()
    return text.decode()


def too_large(limit: str, origin: Origin) -> Exception:
    return origin.error(f"{origin.form} is read up to {limit}; save the graph as an edge list")


def read_document(
    document: Document, origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    """Parallel edges add up. In a directed graph, an edge and its reverse are a repeated pair."""
    origin.unit, rule = "edge", options.duplicates
    name_of = _names_by_id(document, origin)
    nodes, names = _ordered(list(name_of.values()), origin)
    place = {name: i for i, name in enumerate(nodes)}
    number = {id_: place[name] for id_, name in name_of.items()}
    wanted = options.columns or ("1", "2", _weight_key(document))
    unweighted = options.unweighted or len(wanted) == 2
    triples = [(number[str(u)], number[str(v)], data) for u, v, data in document.edges]
    pairs = {(u, v) if document.directed else (min(u, v), max(u, v)) for u, v, _ in triples}
    if len(pairs) < len(triples) and not rule:
        origin.notice("parallel edges were added up; see --duplicates")
    if document.directed:
        origin.note_directed()
    edges = ((u, v, _with_numbers(data)) for u, v, data in triples)
    loaded = read_triples(
        nodes,
        triples if unweighted else weighed(edges, wanted[2], origin, "--columns 1,2,NAME"),
        origin,
        replace(options, columns=None, unweighted=unweighted),
        Merging(rule or "sum", rule or ("once" if document.directed else "sum")),
        work,
    )
    return replace(loaded, names=names)


def _names_by_id(document: Document, origin: Origin) -> dict[str, str]:
    """The ids themselves, unless they only count the nodes and each has a name or label."""
    nodes = {str(id_): data for id_, data in document.nodes}
    for u, v, _ in document.edges:
        nodes.setdefault(str(u), {}), nodes.setdefault(str(v), {})
    serials = ({f"{mark}{i + first}" for i in range(len(nodes))} for mark, first in _SERIALS)
    if set(nodes) in serials:
        for key in ("name", "label"):
            names = [str(data.get(key, "")) for data in nodes.values()]
            if all(names) and len(set(names)) == len(names):
                origin.ends = f"vertices by {key!r}" * (names != list(nodes))
                return dict(zip(nodes, names, strict=True))
    return {id_: id_ for id_ in nodes}


def _ordered(nodes: list[str], origin: Origin) -> tuple[list[Any], Names]:
    """The names in the order that an edge list would give them: integers ascending."""
    ids = [number for name in nodes if (number := as_integer(name)) is not None]
    if len(ids) == len(nodes):
        ids.sort()
        gapless = not ids or ids[-1] - ids[0] + 1 == len(ids)
        names = Consecutive(len(ids), *ids[:1]) if gapless else Integers(np.array(ids))
        return [*map(str, ids)], names
    labels = Texts.of(nodes)
    lengths = np.diff(labels.offsets)
    if not 0 < lengths.min() <= lengths.max() <= MAX_LABEL_BYTES:
        raise origin.error(
            f"a label is empty, or longer than the limit of {MAX_LABEL_BYTES:,} bytes"
        )
    return nodes, Labels(labels)


def _weight_key(document: Document) -> str:
    """The attribute that is called ``weight``, in any letter case."""
    keys = {key for _, _, data in document.edges for key in data if str(key).lower() == "weight"}
    return max(keys, default="weight")


def _with_numbers(data: Mapping[str, Any]) -> dict[str, Any]:
    """Many writers leave numbers as text."""
    return {key: _number(value) for key, value in data.items() if value not in ("", None)}


def _number(value: Any) -> Any:
    if not isinstance(value, str) or len(value) > _LONGEST_NUMBER or not _NUMBER.fullmatch(value):
        return value
    return int(value) if value.strip().isdecimal() else float(value)
