"""From a source and settled options to a result: read, solve, and copy out of scratch space."""

import os
import warnings
from collections.abc import Hashable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from time import monotonic

from comincut.api.keeping import kept
from comincut.api.loading import load, open_workspace, require_cut
from comincut.api.long_runs import checkpoint_for, searcher_at, stating_space_needed
from comincut.api.result import MinCut
from comincut.api.stopwatch import stopwatch
from comincut.graphs.graph import Graph
from comincut.io.options import ReadOptions
from comincut.io.results.partition import side_sizes
from comincut.options import Options
from comincut.progress import Progress, Report, ignore
from comincut.real_weights import TOLERANCE, Weigh, solve_loaded
from comincut.solver import UNPROVEN, Solution, solve


def cut_of(
    source: object,
    reading: ReadOptions,
    options: Options,
    *,
    weight: Hashable = "weight",
    k_core: int | None = None,
    largest_component: bool = False,
    record: bool = True,
    resume: bool = False,
    scheduler: str | None = None,
    time_limit: float | None = None,
    report: Report = ignore,
) -> MinCut:
    """What `min_cut` does. Without `record`, the work folder takes scratch but no checkpoint."""
    deadline = None if time_limit is None else monotonic() + time_limit
    path = Path(source).absolute() if isinstance(source, str | os.PathLike) else None

    with ExitStack() as stack:
        work = stack.enter_context(open_workspace(options))
        searcher = stack.enter_context(searcher_at(scheduler, path, options)) if scheduler else None
        loaded = load(source, reading, options, work, report, weight, k_core, largest_component)
        require_cut(loaded, source)

        def solve_integers(graph: Graph, attempt: int, weigh: Weigh) -> Solution:
            checkpoint = None
            if record and options.workdir:
                checkpoint = stack.enter_context(checkpoint_for(graph, attempt, options, resume))
            return solve(
                graph,
                options,
                work,
                report=weighing(report, weigh),
                checkpoint=checkpoint,
                searcher=searcher,
                deadline=deadline,
            )

        with stating_space_needed(loaded.graph), stopwatch() as elapsed:
            cut = solve_loaded(loaded, solve_integers, work)
            if options.balanced and cut.last.method == UNPROVEN:
                warnings.warn("time ran out before the cut could be balanced", stacklevel=3)
            elif options.balanced:
                from comincut.all_cuts import rebalanced

                cut = rebalanced(cut, loaded, options, work, report)
        warn_if_inexact(cut.relative_error, stacklevel=3)

        value = cut.edges.total()
        result = MinCut(
            value=value,
            n=loaded.graph.n,
            m=loaded.graph.m,
            side_sizes=side_sizes(cut.side),
            cut_edge_count=len(cut.edges.rows),
            lower_bound=min(value, cut.lower_bound),
            failure_probability=cut.last.failure_probability,
            relative_error=cut.relative_error,
            method=cut.last.method,
            trees=cut.trees,
            engine=cut.last.engine,
            seed=options.seed,
            solve_seconds=elapsed.seconds,
            scratch_bytes=work.peak_bytes,
            read_as=loaded.read_as,
            notices=loaded.notices,
            _names=loaded.names,
            _side=cut.side,
            _edges=cut.edges,
            _inputs=(path,) if path else (),
        )
        return kept(result, options.workdir)


def warn_if_inexact(error: float, stacklevel: int) -> None:
    """Say so if rounding may have left a cut too far above the minimum."""
    if error > TOLERANCE:
        message = f"the cut is proven to be within a relative {error:.1e} of the minimum only"
        advice = "weights with fewer digits are solved exactly"
        warnings.warn(f"{message}; {advice}", stacklevel=stacklevel + 1)


def weighing(report: Report, weigh: Weigh) -> Report:
    """Report the bounds in the input's own weights."""

    def weighed(state: Progress) -> None:
        if state.best is not None and state.lower_bound is not None:
            best, lower = weigh(int(state.best)), weigh(int(state.lower_bound))
            state = replace(state, best=best, lower_bound=lower)
        report(state)

    return report if report is ignore else weighed
