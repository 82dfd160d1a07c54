"""A clustering in a file: a table of vertex and cluster, or one cluster for each vertex."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from comincut.io.building.listing import Batch, Listing
from comincut.io.building.names import Names
from comincut.io.building.numbering import number_vertices
from comincut.io.building.strings import Texts
from comincut.io.clusterings.clustering import Clustering, Matcher
from comincut.io.clusterings.columns import choose, is_header
from comincut.io.options import ReadOptions
from comincut.io.read import open_table
from comincut.io.tables.table import Piece
from comincut.progress import Progress, Report
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace


def read_clustering(
    path: Path,
    columns: Sequence[str] | None,
    encoding: str | None,
    vertices: Names,
    work: Workspace,
    report: Report,
) -> Clustering:
    """Costs O(sort(n)) misses."""
    options = ReadOptions(columns=tuple(columns) if columns else None, encoding=encoding)
    with open_table(path, options, work, is_header) as (table, origin):
        matcher, listing, rows = Matcher(vertices, origin, work), Listing(work), 0
        vertex, cluster = choose(table.head.names, table.head.width, columns, origin)
        for piece in table.pieces([cluster] if vertex is None else [vertex, cluster]):
            if vertex is None:
                found = rows + np.arange(len(piece.places))
            else:
                names = piece.ids(vertex)
                found = matcher.find(names.tolist() if isinstance(names, Texts) else names)
            _list_clusters(piece, cluster, found, listing)
            rows += len(found)
            report(Progress("reading the clustering", rows))
    if not rows:
        raise origin.error("the clustering is empty")
    if vertex is None:
        matcher.check_order(rows)
    numbering = number_vertices(listing, work)
    for batch in listing:
        matcher.assign(batch.weights, numbering.number(batch)[::2], numbering.names, batch.places)
    return matcher.finish(numbering.names)


def _list_clusters(piece: Piece, column: int, vertices: Column, listing: Listing) -> None:
    """Clusters get their numbers as vertices do: each row is a loop that weighs its vertex."""
    clusters, kept = piece.ids(column), vertices != NONE
    if isinstance(clusters, Texts):
        kept &= np.diff(clusters.offsets) > 0
    if len(rows := np.flatnonzero(kept)):
        ends = clusters.take(rows.repeat(2))
        listing.append(Batch(ends, vertices[rows], piece.places[rows], listing.count))
