"""Split a clustered graph whose file is twice the memory left available. Linux only.

The graph is a row of communities of skewed sizes, each joined to the next by one edge, with ids
scattered all over the file. It is split from a clustering that pairs some of them up, and whole.
"""

import json
import math
import subprocess
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path
from statistics import median

import click
import numpy as np
from ballast import ballast
from measuring import verdict
from pressure import EDGE_BYTES, cold_read, evict
from watching import COMMAND

from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, canonical
from comincut.io.loaded import LoadedGraph
from comincut.io.write import write_graph
from comincut.primitives.pieces import pieces
from comincut.sizes import parse_size
from comincut.storage.workspace import Workspace, default_folder

REACH = 16  # a vertex is joined to so many that follow it around its community
MEAN_SIZE = 120


def write_inputs(graph: Path, clustering: Path, size: float) -> int:
    """Returns the number of communities."""
    rng, count = np.random.default_rng(0), math.ceil(size / EDGE_BYTES / REACH / MEAN_SIZE)
    quantiles = (np.arange(count) + 0.5) / count
    sizes = rng.permutation(np.ceil(MEAN_SIZE / 2.9 * quantiles ** (-1 / 1.5)).astype(np.int64))
    starts, community = np.cumsum(sizes) - sizes, np.repeat(np.arange(count), sizes)
    n = len(community)
    number = rng.permutation(n)
    with Workspace(threads=2) as work:
        edges = work.table(REACH * n + count - 1, EDGE_WIDTH)

        def join(row: int, u: np.ndarray, v: np.ndarray) -> None:
            keys = np.minimum(number[u], number[v]) << 32 | np.maximum(number[u], number[v])
            edges[row : row + keys.size, ENDS] = keys.ravel()
            edges[row : row + keys.size, WEIGHT] = 1

        for piece in pieces(n):
            u, own = np.r_[piece][:, None], community[piece, None]
            v = starts[own] + (u - starts[own] + np.arange(1, REACH + 1)) % sizes[own]
            join(REACH * piece.start, u, v)
        join(REACH * n, starts[1:] - 1, starts[1:])
        write_graph(LoadedGraph.of(canonical(n, edges, work)), graph, work)
    cluster = np.empty(n, np.int64)
    cluster[number] = np.cumsum(rng.random(count) < 0.75)[community]
    with clustering.open("w") as file:
        file.writelines(map("{},{}\n".format, range(n), cluster.tolist()))
    return count


def split(graph: Path, expected: int, *options: object) -> float:
    """The command's time, from start to exit."""
    words = ["clusters", graph, "-o", graph.with_name("out.csv"), "--json", *options]
    words += ["--threads", 2]
    start = time.perf_counter()
    result = json.loads(subprocess.check_output([*COMMAND, *map(str, words)]))
    seconds = time.perf_counter() - start
    print(f"{seconds:.1f} s:", result, flush=True)
    if (result["count"], result["coverage"]) != (expected, 1):
        raise SystemExit(f"there should be {expected} clusters, with every vertex")
    return seconds


@click.command(help=__doc__)
@click.argument("starts", nargs=-1, type=click.Choice(["clustering", "whole"]))
@click.option("--memory", default="1GiB", type=parse_size, show_default=True)
@click.option("--no-ballast", is_flag=True, help="Hold no memory, and only pass on --memory.")
def main(starts: tuple[str, ...], memory: int, no_ballast: bool) -> None:
    with tempfile.TemporaryDirectory(dir=default_folder()) as folder:
        graph, clustering = Path(folder, "graph.h5"), Path(folder, "clustering.csv")
        ways = {"clustering": ["--clustering", clustering], "whole": []}
        ways = {start: ways[start] for start in starts or ways}
        expected = write_inputs(graph, clustering, 2 * memory)
        for options in ways.values():  # compile first: a smaller graph would not need every kernel
            split(graph, expected, "--memory", memory, *options)
        met = verdict("the file's size over the memory left", graph.stat().st_size / memory, 2)
        with nullcontext() if no_ballast else ballast(memory):
            reads = [cold_read(graph) for _ in range(3)]
            print("cold reads:", ", ".join(f"{seconds:.2f} s" for seconds in reads))
            for start, options in ways.items():
                evict(graph)
                seconds = split(graph, expected, *options, *["--memory", memory] * no_ballast)
                met &= verdict(f"{start}, in cold reads", seconds / median(reads), most=40)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
