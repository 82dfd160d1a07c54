"""Time `comincut clusters` beside the same procedure over igraph and VieCut, and on long chains.

No time includes reading the graph. A peer is stopped once it has lost by CAP times.
"""

import multiprocessing
import random
import time
from pathlib import Path
from statistics import geometric_mean, median

import click
import igraph
import numpy as np
from cluster_peers import either, igraph_cut, split, viecut
from clustered_graphs import Array, chain, skewed
from measuring import verdict

from comincut.api.clusters import Clusters, well_connected_clusters
from comincut.api.loading import load, open_workspace, read_options
from comincut.graphs.graph import ENDS
from comincut.options import Options

PEERS = {"igraph": igraph_cut, "VieCut": viecut, "either, by size": either}
LEIDEN = {"modularity": ("modularity", 1), "CPM 0.01": ("CPM", 0.01)}
PUBLIC = (
    *("astro-ph.graph", "PGPgiantcompo.graph", "wiki-Vote.txt.gz", "polblogs.graph", "power.graph"),
    *("4elt.graph", "airfoil1.graph", "delaunay_n15.graph", "celegans_metabolic.graph"),
    *("jazz.graph", "lesmis.graph", "karate.graph"),
)
LEAST_CAP = 0.3  # seconds
RUNS = 25  # on each public graph, unless a peer is slow


def ours(
    edges: Array, membership: Array | None, runs: int, **choices: object
) -> tuple[Clusters, float]:
    pairs = (
        None if membership is None else np.column_stack([np.arange(len(membership)), membership])
    )
    results = [well_connected_clusters(edges, pairs, **choices) for _ in range(runs)]
    return results[0], median(result.seconds for result in results)


def peer(name: str, edges: Array, membership: Array, cap: float) -> tuple[float, str]:
    """The median time of some runs, and their result, in a process that may crash or be stopped."""

    def run() -> None:
        split(chain(1), np.zeros(8, np.int64), PEERS[name])
        sender.send(None)
        while True:
            start = time.perf_counter()
            count, covered = split(edges, membership, PEERS[name])
            sender.send((time.perf_counter() - start, f"{count:,} clusters of {covered:,}"))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=run)
    child.start()
    sender.close()
    runs: list[tuple[float, str]] = []
    try:
        receiver.recv()  # it has warmed up
        while len(runs) < RUNS and sum(each for each, _ in runs) < 0.3 and receiver.poll(cap):
            runs.append(receiver.recv())
    except EOFError:
        runs = runs or [(float("inf"), "crashed")]
    finally:
        child.kill()
        child.join()
    return sorted(runs)[(len(runs) - 1) // 2] if runs else (cap, "stopped")


def compare(
    what: str, edges: Array, membership: Array, runs: int, cap: float, threads: int
) -> float:
    result, seconds = ours(edges, membership, runs, threads=threads)
    print(f"{what}: {result.m:,} edges, {result.given:,} clusters")
    print(f"  comincut: {seconds:.3g} s ({result.count:,} clusters of {result.covered:,})")
    best = max(cap * seconds, LEAST_CAP)
    for name in PEERS:
        theirs, note = peer(name, edges, membership, max(best, LEAST_CAP))
        print(f"  {name}: {theirs:.3g} s ({note})", flush=True)
        best = min(best, theirs)
    return best / seconds


def edges_of(path: Path) -> Array:
    with open_workspace(Options()) as work:
        ends = load(path, read_options(unweighted=True), Options(), work).graph.edges[:, ENDS]
        return np.column_stack([ends >> 32, ends & 0xFFFFFFFF])


def public(folder: Path, cap: float, threads: int) -> bool:
    ratios = {}
    for name in PUBLIC:
        edges = edges_of(folder / name)
        for kind, (objective, resolution) in LEIDEN.items():
            random.seed(0)
            found = igraph.Graph(edges.tolist()).community_leiden(objective, resolution=resolution)
            row = f"{name}, {kind}"
            ratios[row] = compare(row, edges, np.array(found.membership), RUNS, cap, threads)
    met = [verdict(row, ratio, 10) for row, ratio in ratios.items()]
    return verdict("the geometric mean", geometric_mean(ratios.values()), 10) and all(met)


def chains(cliques: int, threads: int) -> bool:
    met = True
    for rule in ("log10", "2"):
        times = []
        for count in (cliques // 10, cliques):
            result, seconds = ours(chain(count), None, 3, above=rule, threads=threads)
            print(f"{count:,} cliques above {rule}: {seconds:.3g} s, {result.count:,} clusters")
            times.append(seconds)
        met &= verdict(f"ten times the chain, above {rule}", times[1] / times[0], most=15)
    return met


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(["public", "skewed", "chain"]))
@click.option("--graphs", type=Path, default="../shared/graphs", help="The public graphs.")
@click.option("--scale", default=1.0, help="The size of the generated graphs, as a share.")
@click.option("--cap", default=20.0, metavar="CAP", show_default=True)
@click.option("--threads", default=2, show_default=True)
def main(parts: tuple[str, ...], graphs: Path, scale: float, cap: float, threads: int) -> None:
    met, parts = True, parts or ("public", "skewed", "chain")
    if "public" in parts:
        met &= public(graphs, cap, threads)
    if "skewed" in parts:
        graph = skewed(int(10**7 * scale), int(10**5 * scale))
        met &= verdict("the lead on it", compare("skewed", *graph, 3, cap, threads), 10)
    if "chain" in parts:
        met &= chains(int(10**5 * scale), threads)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
