"""Graphs in Python's own containers: rows, ``{(u, v): w}``, and dictionaries of neighbours."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

from comincut.io.building.duplicates import Merging
from comincut.io.objects.attributes import Triple
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.columns import find_columns
from comincut.io.tables.head import Head


@dataclass
class Edges:
    """`merging` is set where the container itself says that parallel edges are meant."""

    origin: Origin
    number: dict[Hashable, int] = field(default_factory=dict)
    triples: list[Triple] = field(default_factory=list)
    merging: Merging | None = None

    def add(self, u: Any, v: Any, data: Any) -> None:
        number = self.number
        self.triples.append(
            (number.setdefault(u, len(number)), number.setdefault(v, len(number)), data)
        )
        if u is None or v is None or u != u or v != v:
            raise self.origin.error("a vertex is missing", len(self.triples))


def listed_edges(rows: list[Any], kind: str, options: ReadOptions, origin: Origin) -> Edges:
    """Rows ``(u, v)``, ``(u, v, w)`` or ``((u, v), w)``. `kind` is their container's class."""
    edges, view = Edges(origin), kind.endswith(("EdgeView", "EdgeDataView"))
    parallel = view and "Multi" in kind
    if view and kind.startswith(("Out", "In")):
        origin.note_directed()
    if options.columns:
        rows = _chosen(rows, options.columns, origin)
    elif rows and all(map(_is_item, rows)) and (view or _pairs_meet(rows)):
        parallel |= any(len(ends) == 3 for ends, _ in rows)
        rows = [(*tuple(ends)[:2], data) for ends, data in rows]
    elif rows and all(_is_keyed(row, view) for row in rows):
        parallel, rows = True, [(u, v, data) for u, v, _, data in rows]
    elif not options.unweighted and _may_be_keys(rows):
        raise origin.error(
            "the third items may be a multigraph's keys (give unweighted=True, duplicates='sum') "
            "or weights (give columns=(1, 2, 3))"
        )
    for place, row in enumerate(rows, 1):
        try:
            u, v, *rest = [] if isinstance(row, str | bytes | Mapping) else row
            (data,) = rest or (None,)
            hash((u, v))
        except (TypeError, ValueError):
            problem = f"expected (u, v) or (u, v, weight), found {quote(repr(row))}"
            raise origin.error(problem, place) from None
        if rest and data is None and not view and not options.unweighted and u != v:
            raise origin.error(f"edge {quote(u)}-{quote(v)} weighs None, which is not a number")
        edges.add(u, v, data)
    if parallel:
        edges.merging = Merging(rule := options.duplicates or "sum", rule)
    return edges


def _chosen(rows: list[Any], wanted: tuple[str, ...], origin: Origin) -> list[Any]:
    if not all(isinstance(row, list | tuple) for row in rows):
        raise origin.error("it has no columns to choose from")
    head = Head(None, [False] * min(map(len, rows), default=3), lambda _: [])
    columns = find_columns(wanted, head, origin)
    return [[row[column] for column in columns] for row in rows]


def _is_item(row: Any) -> bool:
    pair = isinstance(row, tuple | list) and len(row) == 2 and isinstance(row[0], tuple | frozenset)
    return pair and len(row[0]) in (2, 3) and isinstance(row[1], Number | Mapping)


def _pairs_meet(rows: list[Any]) -> bool:
    """Whether the pairs are edges. As vertices, each of which stands once, they would be leaves."""
    return len({ends for ends, _ in rows}) == len(rows)


def _is_keyed(row: Any, view: bool) -> bool:
    return isinstance(row, tuple) and len(row) == 4 and (view or isinstance(row[3], Mapping))


def _may_be_keys(rows: list[Any]) -> bool:
    """Whether the third items count each pair's edges from 0, as NetworkX's keys do."""
    seen = Counter[frozenset[Any]]()
    for row in rows:
        if type(row) is not tuple or len(row) != 3 or type(row[2]) is not int:
            return False
        if not all(isinstance(end, Hashable) for end in row[:2]):
            return False
        if row[2] != seen[pair := frozenset(row[:2])]:
            return False
        seen[pair] += 1
    return len(rows) > 2 or len(seen) < len(rows)


def is_keyed_by_edges(graph: Mapping[Any, Any]) -> bool:
    """Whether a dictionary is ``{(u, v): w}``, and not that of vertices which are pairs."""
    return all(
        _is_item(item) and not (isinstance(item[1], Mapping) and _has_pairs(item[1]))
        for item in graph.items()
    )


def _has_pairs(data: Mapping[Any, Any]) -> bool:
    return any(isinstance(key, tuple) or isinstance(value, Mapping) for key, value in data.items())


def adjacent_edges(graph: Mapping[Any, Any], options: ReadOptions, origin: Origin) -> Edges:
    """A dictionary of each vertex's neighbours. An edge may be listed from one end or both."""
    edges = Edges(origin, {vertex: i for i, vertex in enumerate(graph)})
    edges.merging = Merging.of_lists(options.duplicates, "sum")
    for u, neighbours in graph.items():
        try:
            for v, data in _neighbours(neighbours, graph):
                edges.add(u, v, data)
        except TypeError:
            problem = f"expected the neighbours of {quote(u)}, found {quote(repr(neighbours))}"
            raise origin.error(problem) from None
    return edges


def _neighbours(neighbours: Any, graph: Mapping[Any, Any]) -> Iterator[tuple[Any, Any]]:
    if isinstance(neighbours, str | bytes) or not isinstance(neighbours, Iterable):
        raise TypeError
    if not isinstance(neighbours, Mapping):
        paired = isinstance(next(iter(graph)), tuple)
        for item in neighbours:
            weighted = isinstance(item, tuple | list) and len(item) == 2
            weighted = weighted and (not paired or isinstance(item[0], tuple))
            yield (item[0], item[1]) if weighted else (item, None)
        return
    for v, data in neighbours.items():
        keyed = (
            isinstance(data, Mapping)
            and data
            and all(isinstance(d, Mapping) for d in data.values())
        )
        yield from ((v, each) for each in (data.values() if keyed else [data]))
