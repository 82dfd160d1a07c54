"""What a second thread, and a second Dask worker, gain. Needs two quiet cores.

Exits with 1 if two threads are not 1.8 times as fast as one on the oblivious engine.
"""

import json
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import click
from cache_page import FOLDER, MILLION_EDGES, one_tree, rewrite, stored_graph
from distributed import LocalCluster
from measuring import verdict
from watching import COMMAND, generate

from comincut.simulator.result import TOTAL
from comincut.simulator.rows import read_rows
from comincut.simulator.tables import markdown_table
from comincut.storage.workspace import Workspace, default_folder

TURNS = 11
NEAR_EVEN = ("--degree", "16", "--weights", "1000-1001")  # a graph that needs many trees
SEARCHES = ("--engine", "oblivious", "--no-reduce", "--packing", "sampled", "--threads", "1")


class TimedWorkspace(Workspace):
    """Keeps the time of each stage."""

    def __init__(self, threads: int) -> None:
        super().__init__(threads=threads)
        self.seconds = Counter()

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds[name] += time.perf_counter() - start


def time_one_tree(n: int, threads: int) -> Counter:
    with TimedWorkspace(threads) as work:
        graph = stored_graph(replace(MILLION_EDGES, n=n), work)
        with work.stage(TOTAL):
            one_tree(graph, work)
    return work.seconds


def side_by_side(n: int) -> Counter:
    """Two runs of one thread at once: what the machine allows where nothing waits."""
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(time_one_tree, (n, n), (1, 1)), key=lambda seconds: seconds[TOTAL])


def threads(scale: int) -> tuple[str, bool]:
    n = MILLION_EDGES.n // scale
    time_one_tree(n // 4, 2)  # loads the kernels
    turns = [(time_one_tree(n, 1), time_one_tree(n, 2), side_by_side(n)) for _ in range(TURNS)]
    one, two, both = (
        sorted(runs, key=lambda seconds: seconds[TOTAL])[TURNS // 2]
        for runs in zip(*turns, strict=True)
    )
    rows = read_rows(FOLDER / "one-tree.csv")
    bound = {row.stage: row.accesses / row.span for row in rows if row.processors == 2}
    stages = [(s, f"{one[s]:.2f}", f"{one[s] / two[s]:.2f}", f"{bound[s]:.2f}") for s in one]
    print(markdown_table([("stage", "seconds", "speed-up", "accesses / span"), *stages]))
    gain, ceiling = one[TOTAL] / two[TOTAL], 2 * one[TOTAL] / both[TOTAL]
    text = (
        f"One real thread takes {one[TOTAL]:.2f} s for this tree, and two are {gain:.2f} times as "
        f"fast.\nTwo separate runs at once get {ceiling:.2f} times the work out of the same cores."
    )
    return text, verdict("one thread's time over two threads'", gain, 1.8)


def timed(*words: object) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run([*COMMAND, *map(str, words)], check=True, stdout=subprocess.PIPE)
    return time.perf_counter() - start, done.stdout.decode()


def on_workers(workers: int, scale: int, folder: Path) -> dict[str, tuple[float, object]]:
    """Each command's time from start to exit, and its result."""
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    sizes = ",".join(str(n // scale) for n in (1024, 2048, 4096))
    with LocalCluster(n_workers=workers, threads_per_worker=1, **loopback) as cluster:
        shared = ("--scheduler", cluster.scheduler_address, "--workdir", folder)
        output = folder / f"sweep-{workers}"
        sweep = timed("experiment", "-o", output, "--sizes", sizes, "-B", "64", *shared)
        seconds, answer = timed("solve", folder / "graph.h5", "--json", *SEARCHES, *shared)
    cut = json.loads(answer)
    return {"`experiment`": sweep, f"`solve`, {cut['trees']} trees": (seconds, cut["value"])}


def cluster(scale: int) -> tuple[str, bool]:
    with tempfile.TemporaryDirectory(dir=default_folder()) as name:
        folder = Path(name)
        generate(folder / "graph.h5", "regular", (1 << 15) // scale, *NEAR_EVEN)
        timed("solve", generate(folder / "small.h5", "regular", 2048, *NEAR_EVEN), *SEARCHES)
        timed("experiment", "-o", folder / "small", "--family", "regular", "--sizes", "256")
        one, two = (on_workers(workers, scale, folder) for workers in (1, 2))
    lines = [("command", "one worker", "two", "speed-up")]
    for command, (slow, result) in one.items():
        fast, same = two[command]
        if same != result:
            raise SystemExit(f"{command} gives another result on two workers")
        lines.append((command, f"{slow:.1f} s", f"{fast:.1f} s", f"{slow / fast:.2f}"))
    return markdown_table(lines), True


PARTS = {part.__name__: part for part in (threads, cluster)}


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--scale", default=1, help="Divide the graphs' sizes by this.")
@click.option("--write", is_flag=True, help="Put the figures in docs/cache-experiment.md.")
def main(parts: tuple[str, ...], scale: int, write: bool) -> None:
    all_met = True
    for name in parts or PARTS:
        text, met = PARTS[name](scale)
        print(text, flush=True)
        all_met &= met
        if write:
            rewrite({name: text})
    raise SystemExit(not all_met)


if __name__ == "__main__":
    main()
