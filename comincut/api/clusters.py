"""`well_connected_clusters`: check a graph's clusters, and split them until each passes."""

import logging
import os
from collections.abc import Hashable, Sequence
from pathlib import Path

from comincut.api.cluster_result import Clusters
from comincut.api.keeping import kept
from comincut.api.loading import load, open_workspace, read_options
from comincut.api.stopwatch import stopwatch
from comincut.clusters.lineage import Lineage
from comincut.clusters.measuring import measure_clusters
from comincut.clusters.rule import Rule
from comincut.clusters.splitting import split_clusters
from comincut.errors import InputError
from comincut.io.building.names import Consecutive, Names
from comincut.io.clusterings.clustering import Clustering
from comincut.io.clusterings.objects import clustering_of
from comincut.io.options import DecimalMark, Delimiter, Duplicates, Format, split_columns
from comincut.options import Options
from comincut.progress import Report, ignore
from comincut.sizes import parse_size
from comincut.storage.workspace import Workspace

_log = logging.getLogger(__name__)


def well_connected_clusters(
    graph: object,
    clustering: object = None,
    *,
    above: str | float = "log10",
    check: bool = False,
    measure: bool = False,
    clustering_columns: str | Sequence[str | int] | None = None,
    weight: Hashable = "weight",
    format: Format | None = None,
    columns: str | Sequence[str | int] | None = None,
    duplicates: Duplicates | None = None,
    unweighted: bool = False,
    decimal: DecimalMark | None = None,
    delimiter: Delimiter | None = None,
    encoding: str | None = None,
    threads: int | None = None,
    memory: int | str | None = None,
    workdir: str | os.PathLike[str] | None = None,
    progress: Report | None = None,
) -> Clusters:
    """Split the graph, or each given cluster, until every piece has a minimum cut `above` a rule.

    `graph` and the other keywords are as for `min_cut`. `clustering` is a path, a mapping from
    vertex to cluster, a list of sets, a membership list, a table or an igraph clustering. `above`
    is a number or a function of the size n, such as ``"log10"``, ``"0.2*sqrt"`` or ``"2*n^0.3"``.
    `measure` also finds each cluster's minimum cut, for the report, and `check` does only that.

    Each level of splitting costs a few scans of its clusters' edges, and flows within them. Raises
    `InputError` for an input or an option that cannot be used, and `StorageError` on a full disk.

    >>> triangles = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 6), (6, 4), (6, 7)]
    >>> well_connected_clusters(triangles, above=1).members
    {0: [1, 2, 3], 1: [4, 5, 6]}
    """
    rule, report = Rule.parse(above), progress or ignore
    wanted = _two_names(clustering_columns, clustering)
    reading = read_options(format, columns, duplicates, unweighted, decimal, delimiter, encoding)
    options = Options(
        threads=threads,
        workdir=None if workdir is None else Path(workdir),
        engine="semi-external",
        memory=parse_size(memory) if isinstance(memory, str) else memory,
    )
    paths = [Path(given) for given in (graph, clustering) if isinstance(given, str | os.PathLike)]
    if paths == [Path("-")] * 2:
        raise InputError("standard input can give the graph or the clustering, but not both")

    with open_workspace(options) as work:
        loaded = load(graph, reading, options, work, report, weight)
        given = _given(clustering, wanted, encoding, loaded.names, work, report)
        for notice in given.notices:
            _log.info(notice)
        later: set[str] = set()
        with stopwatch() as elapsed:
            start, measures = given.clusters, None
            if check:
                found, lineage = start, Lineage.of(start, start, work)
            else:
                found, lineage = split_clusters(loaded, start, rule, options, work, report, later)
            if check or measure:
                measures = measure_clusters(loaded, found, options, work, report)
            passed = lineage.unchanged
            if check and measures:
                passed = measures.count_passing(lineage.size, rule)
        for notice in later:
            _log.info(notice)
        result = Clusters(
            count=found.count,
            given=start.count,
            passed=passed,
            split=start.count - lineage.unchanged - lineage.vanished,
            vanished=lineage.vanished,
            covered=lineage.covered,
            n=loaded.graph.n,
            m=loaded.graph.m,
            seconds=elapsed.seconds,
            notices=(*loaded.notices, *given.notices, *later),
            _vertices=loaded.names,
            _label=found.label,
            _ids=given.names if check else Consecutive(found.count),
            _given_ids=given.names,
            _lineage=lineage,
            _measures=measures,
            _rule=rule,
            _inputs=tuple(path.absolute() for path in paths),
        )
        return kept(result, options.workdir)


def _two_names(columns: str | Sequence[str | int] | None, clustering: object) -> list[str] | None:
    if columns is None:
        return None
    names = list(map(str, split_columns(columns) if isinstance(columns, str) else columns))
    if len(names) != 2 or clustering is None:
        raise InputError("--clustering-columns takes VERTEX,CLUSTER, and needs a --clustering")
    return names


def _given(
    source: object,
    columns: list[str] | None,
    encoding: str | None,
    vertices: Names,
    work: Workspace,
    report: Report,
) -> Clustering:
    if source is None:
        return Clustering.whole(len(vertices), work)
    if not isinstance(source, str | os.PathLike):
        return clustering_of(source, columns, vertices, work)
    from comincut.io.clusterings.files import read_clustering

    return read_clustering(Path(source), columns, encoding, vertices, work, report)
