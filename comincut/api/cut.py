"""`min_cut`: the whole job in one call."""

import os
import warnings
from collections.abc import Hashable, Sequence
from contextlib import ExitStack
from pathlib import Path

from comincut.api.keeping import kept
from comincut.api.loading import load, open_workspace, read_options, require_cut
from comincut.api.long_runs import checkpoint_for, searcher_at, stating_space_needed
from comincut.api.result import MinCut
from comincut.api.stopwatch import stopwatch
from comincut.errors import InputError
from comincut.graphs.graph import Graph
from comincut.io.options import DecimalMark, Delimiter, Duplicates, Format
from comincut.io.results.cut_edges import CutEdges
from comincut.io.results.partition import side_sizes
from comincut.options import Engine, Options, Packing
from comincut.progress import Report, ignore
from comincut.real_weights import TOLERANCE, solve_real
from comincut.sizes import parse_size
from comincut.solver import Solution, solve


def min_cut(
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
    seed: int = 0,
    threads: int | None = None,
    engine: Engine = "auto",
    memory: int | str | None = None,
    reduce: bool = True,
    packing: Packing = "auto",
    failure_probability: float | None = None,
    workdir: str | os.PathLike[str] | None = None,
    resume: bool = False,
    scheduler: str | None = None,
    progress: Report | None = None,
) -> MinCut:
    """The global minimum cut of an undirected graph with weights that are not negative.

    `graph` is a path, an array or list of rows ``(u, v)`` or ``(u, v, weight)``, a DataFrame, a
    SciPy sparse matrix, or a NetworkX or igraph graph, whose edge attribute `weight` is used.
    `progress` is called with each `Progress`. The other keywords are the options of ``comincut
    solve``.

    Takes O(m log^4 n) time and O(m log^4 n / B) cache misses. Raises `InputError` for a graph or an
    option that cannot be used, and `StorageError` if the disk is full.

    >>> cut = min_cut([("a", "b", 3), ("b", "c", 1), ("c", "d", 4), ("d", "a", 1)])
    >>> cut.value, cut.sides, cut.certified
    (2, (['a', 'b'], ['c', 'd']), True)
    """
    reading = read_options(format, columns, duplicates, unweighted, decimal, delimiter, encoding)
    options = Options(
        seed=seed,
        threads=threads,
        workdir=None if workdir is None else Path(workdir),
        engine=engine,
        memory=parse_size(memory) if isinstance(memory, str) else memory,
        reduce=reduce,
        packing=packing,
        failure_probability=failure_probability,
    )
    if resume and workdir is None:
        raise InputError("--resume needs the --workdir of the run to continue")
    report = progress or ignore
    path = Path(graph).absolute() if isinstance(graph, str | os.PathLike) else None

    with ExitStack() as stack:
        work = stack.enter_context(open_workspace(options))
        searcher = stack.enter_context(searcher_at(scheduler, path, options))
        loaded = load(graph, reading, options, work, report, weight, k_core, largest_component)
        require_cut(loaded, graph)
        stack.enter_context(stating_space_needed(loaded.graph))

        def solve_integers(integers: Graph, attempt: int = 0) -> Solution:
            checkpoint = stack.enter_context(checkpoint_for(integers, attempt, options, resume))
            return solve(
                integers, options, work, report=report, checkpoint=checkpoint, searcher=searcher
            )

        with stopwatch() as elapsed:
            if loaded.real_weights is None:
                solution, error = solve_integers(loaded.graph), 0.0
                edges = CutEdges(solution.edges, loaded.decimals)
            else:
                solution, error = solve_real(loaded, solve_integers, work)
                edges = CutEdges(solution.edges, None)
        if error > TOLERANCE:
            message = f"the cut is proven to be within a relative {error:.1e} of the minimum only"
            warnings.warn(f"{message}; weights with fewer digits are solved exactly", stacklevel=2)

        result = MinCut(
            value=edges.total(),
            n=loaded.graph.n,
            m=loaded.graph.m,
            side_sizes=side_sizes(solution.side),
            cut_edge_count=len(edges.rows),
            failure_probability=solution.failure_probability,
            relative_error=error,
            trees=solution.trees,
            engine=solution.engine,
            seed=seed,
            solve_seconds=elapsed.seconds,
            scratch_bytes=work.peak_bytes,
            notices=loaded.notices,
            _names=loaded.names,
            _side=solution.side,
            _edges=edges,
            _inputs=(path,) if path else (),
        )
        return kept(result, options.workdir)
