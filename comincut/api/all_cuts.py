"""`all_min_cuts`: every minimum cut in one call."""

import os
from collections.abc import Hashable, Sequence
from pathlib import Path

from comincut.all_cuts import find_all_cuts
from comincut.api.all_cuts_result import AllMinCuts
from comincut.api.keeping import kept
from comincut.api.loading import load, open_workspace, read_options, require_cut
from comincut.api.long_runs import stating_space_needed
from comincut.api.solving import warn_if_inexact, weighing
from comincut.api.stopwatch import stopwatch
from comincut.cuts.cactus.critical import critical_edges
from comincut.graphs.graph import Graph
from comincut.io.options import DecimalMark, Delimiter, Duplicates, Format
from comincut.io.results.cut_edges import CutEdges, real_edges
from comincut.io.results.partition import side_sizes
from comincut.options import Options
from comincut.progress import Report, ignore
from comincut.real_weights import Weigh
from comincut.sizes import parse_size
from comincut.solver import Solution, solve


def all_min_cuts(
    graph: object,
    *,
    weight: Hashable = "weight",
    format: Format | None = None,
    columns: str | Sequence[str | int] | None = None,
    duplicates: Duplicates | None = None,
    unweighted: bool = False,
    decimal: DecimalMark | None = None,
    delimiter: Delimiter | None = None,
    encoding: str | None = None,
    k_core: int | None = None,
    largest_component: bool = False,
    threads: int | None = None,
    memory: int | str | None = None,
    workdir: str | os.PathLike[str] | None = None,
    progress: Report | None = None,
) -> AllMinCuts:
    """All minimum cuts of a graph, as a cactus. The arguments are those of `min_cut`.

    Takes a `min_cut`, reductions out of core, and then one flow for each vertex that is left, which
    is about O(m log n) time in all and n maximum flows at the worst. Raises `InputError` as
    `min_cut` does, and if what is left does not fit in `memory`.

    >>> cuts = all_min_cuts([("a", "b", 1), ("b", "c", 1), ("c", "d", 5), ("d", "a", 1)])
    >>> cuts.value, cuts.count, sorted(cuts)
    (2, 3, [['a'], ['b'], ['c', 'd']])
    >>> cuts.critical_edges
    [('a', 'b', 1), ('a', 'd', 1), ('b', 'c', 1)]
    """
    reading = read_options(format, columns, duplicates, unweighted, decimal, delimiter, encoding)
    options = Options(
        threads=threads,
        workdir=None if workdir is None else Path(workdir),
        memory=parse_size(memory) if isinstance(memory, str) else memory,
    )
    report = progress or ignore
    with open_workspace(options) as work:
        loaded = load(graph, reading, options, work, report, weight, k_core, largest_component)
        require_cut(loaded, graph)

        def solve_integers(integers: Graph, _: int, weigh: Weigh) -> Solution:
            return solve(integers, options, work, report=weighing(report, weigh))

        with stating_space_needed(loaded.graph), stopwatch() as elapsed:
            found = find_all_cuts(loaded, solve_integers, options, work, report)
            edges = loaded.graph.edges if loaded.real_weights is None else real_edges(loaded, work)
            critical = critical_edges(edges, found.cactus.node, work)
        warn_if_inexact(found.relative_error, stacklevel=2)

        result = AllMinCuts(
            value=found.edges.total(),
            n=loaded.graph.n,
            m=loaded.graph.m,
            node_count=found.cactus.node_count,
            cycle_count=found.cactus.cycle_count,
            critical_edge_count=len(critical),
            balanced_sizes=side_sizes(found.side),
            relative_error=found.relative_error,
            solve_seconds=elapsed.seconds,
            read_as=loaded.read_as,
            notices=loaded.notices,
            _names=loaded.names,
            _cactus=found.cactus,
            _edges=CutEdges(critical, found.edges.decimals),
            _inputs=(Path(graph).absolute(),) if isinstance(graph, str | os.PathLike) else (),
        )
        return kept(result, options.workdir)
