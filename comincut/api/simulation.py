"""The ideal-cache simulator, on any graph that `min_cut` takes."""

import os
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

from comincut import simulator
from comincut.api.loading import load, open_workspace, read_options, require_cut
from comincut.options import Options
from comincut.progress import Report, ignore
from comincut.simulator import Algorithm, Cache, Simulation


def simulate(
    graph: object,
    caches: Cache | Iterable[Cache],
    *,
    algorithm: Algorithm = "comincut",
    trees: int | None = None,
    processors: int = 1,
    seed: int = 0,
    workdir: str | os.PathLike[str] | None = None,
    progress: Report | None = None,
    weight: Hashable = "weight",
    k_core: int | None = None,
    largest_component: bool = False,
    **reading: Any,
) -> Simulation:
    """Count the cache misses of one solve in each of `caches`. Reading the graph does not count.

    The solver runs on the oblivious engine, with no reductions. It stops as it would on its own or,
    given `trees`, packs as the paper does and searches exactly that many. Its work is split for
    `processors` threads, which decides the result's `span`. `reading` is `min_cut`'s keywords from
    `format` to `encoding`. Weights that are not integers are scaled to integers, and the result's
    `value` is in those units.
    """
    options = Options(seed=seed, workdir=None if workdir is None else Path(workdir))
    report = progress or ignore
    with open_workspace(options) as work:
        loaded = load(
            graph, read_options(**reading), options, work, report, weight, k_core, largest_component
        )
        require_cut(loaded, graph)
        return simulator.simulate(
            loaded.graph,
            [caches] if isinstance(caches, Cache) else caches,
            algorithm=algorithm,
            trees=trees,
            seed=seed,
            workdir=options.workdir,
            report=report,
            processors=processors,
        )
