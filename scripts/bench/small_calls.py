"""Time whole calls on small graphs beside NetworkX and igraph, and the command's start-up."""

import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import click
import igraph
import networkx as nx
import numpy as np
from measuring import verdict

from comincut import min_cut

ROOT = Path(__file__).parents[2]


def race(what: str, ours: Callable[[], object], theirs: Callable[[], object]) -> bool:
    ours()
    calls = max(1, int(0.02 / timeit.timeit(theirs, number=1)))
    turns = [[timeit.timeit(call, number=calls) for call in (ours, theirs)] for _ in range(25)]
    mine, other = np.median(turns, axis=0) / calls * 1e6
    return verdict(f"{what}: {mine:,.0f} against {other:,.0f} microseconds", other / mine, 1)


def beside_libraries() -> bool:
    met, rng = True, np.random.default_rng(0)
    graphs = {"cycle": nx.cycle_graph(12), "complete graph": nx.complete_graph(12)}
    graphs |= {f"4-regular, n={n}": nx.random_regular_graph(4, n, seed=0) for n in (12, 24, 96)}
    whole = rng.integers(1, 99, 24)
    for name, weights in (("whole", whole), ("decimal", whole / 100), ("real", rng.random(24))):
        graphs[f"{name} weights"] = graph = graphs["4-regular, n=12"].copy()
        nx.set_edge_attributes(
            graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight"
        )
    for name, graph in graphs.items():
        met &= race(f"NetworkX, {name}", partial(min_cut, graph), partial(nx.stoer_wagner, graph))
    for n in (64, 128, 512, 2048):
        rows = np.array(nx.random_regular_graph(6, n, seed=0).edges)
        met &= race(f"igraph, n={n}", partial(min_cut, rows), igraph.Graph(n, rows.tolist()).mincut)
    return met


def command_seconds(checkout: Path, cache: str) -> float:
    command = [sys.executable, "-m", "comincut", "solve", "io/examples/bridges.csv"]
    settings = os.environ | {"PYTHONPATH": str(checkout), "COMINCUT_CACHE_DIR": cache}
    start = time.perf_counter()
    subprocess.run(command, cwd=checkout, env=settings, check=True, capture_output=True)
    return time.perf_counter() - start


def beside_checkout(older: Path) -> bool:
    cold, warm = list[list[float]](), list[list[float]]()
    for _ in range(5):
        with tempfile.TemporaryDirectory() as cache:
            turns = [[command_seconds(each, cache) for each in (ROOT, older)] for _ in range(5)]
        cold, warm = cold + turns[:1], warm + turns[1:]
    met = True
    for name, turns in (("an empty cache", cold), ("a warm cache", warm)):
        now, before = np.median(turns, axis=0)
        met &= verdict(f"solve with {name}: {now:.2f} s, from {before:.2f} s", before / now, 1)
    return met


@click.command(help=__doc__)
@click.option("--older", type=Path, help="A checkout of comincut to compare the start-up with.")
def main(older: Path | None) -> None:
    raise SystemExit(not all([beside_libraries(), not older or beside_checkout(older.resolve())]))


if __name__ == "__main__":
    main()
