"""A clustering in a file: a table of vertex and cluster, or one cluster for each vertex."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from comincut.io.building.listing import Batch, Listing
from comincut.io.building.names import Names
from comincut.io.building.numbering import number_vertices
from comincut.io.building.strings import Texts
from comincut.io.clusterings.clustering import Clustering, Matcher
from comincut.io.clusterings.columns import choose, is_header
from comincut.io.fields.numerals import parse
from comincut.io.fields.rows import Rows, rows_of
from comincut.io.origin import Origin
from comincut.io.results.csv_cells import unescape
from comincut.io.streams.source import STDIN, open_source
from comincut.io.streams.text import Text
from comincut.io.tables.delimited.sample import best_sample
from comincut.progress import Report
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace


class _Entries(NamedTuple):
    vertices: Column | Texts | None
    clusters: Column | Texts
    places: Column


def read_clustering(
    path: Path,
    columns: Sequence[str] | None,
    encoding: str | None,
    vertices: Names,
    work: Workspace,
    report: Report,
) -> Clustering:
    """Costs O(sort(n)) misses. The clusters get their numbers as a graph's vertices do."""
    origin = Origin("standard input" if path == STDIN else str(path))
    matcher, listing, in_order = Matcher(vertices, origin, work), Listing(work), 0
    with open_source(path, origin, report) as source:
        for named, clusters, places in _entries(
            Text(source.blocks(), origin, encoding), columns, origin
        ):
            if named is None:
                found, in_order = in_order + np.arange(len(places)), in_order + len(places)
            else:
                found = matcher.find(_plain(named))
            twice = np.flatnonzero(found != NONE).repeat(2)
            if len(twice):
                listing.append(
                    Batch(
                        clusters.take(twice), found[twice[::2]], places[twice[::2]], listing.count
                    )
                )
    if in_order:
        matcher.check_order(in_order)
    numbering = number_vertices(listing, work)
    for batch in listing:
        matcher.assign(batch.weights, numbering.number(batch)[::2], numbering.names, batch.places)
    return matcher.finish(numbering.names)


def _plain(cells: Column | Texts) -> Column | list[str]:
    return list(map(unescape, cells.tolist())) if isinstance(cells, Texts) else cells


def _entries(text: Text, columns: Sequence[str] | None, origin: Origin) -> Iterator[_Entries]:
    sample = best_sample(text.sample)
    if not sample.rows:
        raise origin.error("the clustering is empty")
    names = sample.rows[0] if is_header(sample.rows[0]) else None
    vertex, cluster = choose(names, sample.width, columns, origin)
    for rows in rows_of(text.blocks, sample.dialect, origin):
        rows = rows[(rows.widths > cluster) & (rows.lines > sample.lines[0] * bool(names))]
        yield _Entries(
            None if vertex is None else _cells(rows, vertex), _cells(rows, cluster), rows.lines
        )


def _cells(rows: Rows, column: int) -> Column | Texts:
    kinds, integers = parse(rows.fields, rows.firsts + column)
    return rows.fields.take(rows.firsts + column) if kinds.any() else integers
