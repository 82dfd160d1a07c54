"""One traced run, from a graph to its counts. Numba is loaded only when a run starts."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from comincut.errors import InputError
from comincut.progress import Report, ignore
from comincut.simulator.cache import Cache
from comincut.simulator.result import STAGES, Algorithm, Simulation, Tally

if TYPE_CHECKING:
    from comincut.graphs.graph import Graph

MOST_PROCESSORS = 1 << 16


def simulate(
    graph: "Graph",
    caches: Iterable[Cache],
    *,
    algorithm: Algorithm = "comincut",
    trees: int | None = None,
    seed: int = 0,
    workdir: Path | None = None,
    report: Report = ignore,
    processors: int = 1,
) -> Simulation:
    """Solve a graph on traced arrays, and count the misses in each of `caches`, which start empty.

    The solver runs on the oblivious engine, with no reductions. It stops as it would on its own
    or, given `trees`, packs as the paper does and searches exactly that many, which may be too few
    to find the minimum. Its work is split for `processors` threads, whose shares run one after
    another. Raises `InputError` for arguments that cannot be used.
    """
    from comincut.graphs.graph import Graph
    from comincut.simulator.algorithms import run
    from comincut.simulator.workspace import TracedWorkspace

    caches = tuple(dict.fromkeys(caches))
    _check(graph, caches, algorithm, trees)
    if not isinstance(processors, int) or not 1 <= processors <= MOST_PROCESSORS:
        raise InputError(f"processors is {processors!r}; give 1 to {MOST_PROCESSORS:,}")
    with TracedWorkspace(caches, workdir, processors) as work:
        traced = Graph(graph.n, work.load(graph.edges))
        value, searched = run(algorithm, traced, trees, seed, work, report)
    stages = sorted(work.accesses, key=lambda s: STAGES.index(s) if s in STAGES else len(STAGES))
    tallies = {
        s: Tally(work.accesses[s], dict(work.misses[s]), dict(work.write_backs[s]), work.span[s])
        for s in stages
    }
    return Simulation(
        algorithm,
        graph.n,
        graph.m,
        value,
        searched,
        seed,
        work.peak_bytes,
        caches,
        tallies,
        processors,
    )


def _check(graph: "Graph", caches: tuple[Cache, ...], algorithm: str, trees: int | None) -> None:
    if graph.n < 2:
        raise InputError("the graph has fewer than two vertices, and a cut needs two")
    if not caches or not all(isinstance(cache, Cache) for cache in caches):
        raise InputError("give at least one cache to simulate, such as Cache(M=65536, B=64)")
    if algorithm not in get_args(Algorithm):
        raise InputError(f"algorithm {algorithm!r} is not one of {', '.join(get_args(Algorithm))}")
    if trees is not None and algorithm == "stoer-wagner":
        raise InputError("stoer-wagner searches no trees; leave out --trees")
    if trees is not None and trees < 1:
        raise InputError(f"trees is {trees}; it must be at least 1")
