"""The disk's traffic for one tree in little memory, beside the simulator's. Linux only.

`simulate` counts LRU's misses and write-backs for a ladder of memory sizes, and keeps them in
docs/cache-experiment/traffic.csv. `device` runs the same trees under the ballast, on a machine that
is otherwise quiet, and exits with 1 unless the simulator is within a factor of 2 at each size. It
also gives the write-backs of a cache as small as the share of memory that Linux lets be dirty.
"""

import mmap
import os
import time
from contextlib import nullcontext
from pathlib import Path

import click
import numpy as np
import psutil
from ballast import ballast
from cache_page import FOLDER, one_tree, rewrite, stored_graph
from measuring import verdict
from page_cache import residency

from comincut.executors import open_executor
from comincut.graphs.families import Recipe
from comincut.graphs.graph import Graph
from comincut.simulator.cache import Cache
from comincut.simulator.experiment.measuring import Measurements
from comincut.simulator.experiment.sweep import Trial
from comincut.simulator.result import TOTAL
from comincut.simulator.rows import Row
from comincut.simulator.tables import markdown_table
from comincut.storage.workspace import Workspace

SIZES = tuple(side**2 for side in (1300, 1500, 1750, 2100, 2250, 2400))  # vertices of a torus
LADDER = tuple(Cache(M << 20, mmap.PAGESIZE, "lru") for M in (16, 32, 96, 144, 224))
COLUMNS = (
    *("edges", "scratch", "M", "read", "simulated", "written", "simulated", "at the limit"),
    *("device / LRU", "at the limit"),
)
DIRTY_PERCENT = Path("/proc/sys/vm/dirty_background_ratio")

sizes_option = click.option("-n", "sizes", type=int, multiple=True, default=SIZES, help="Vertices.")
csv_option = click.option("--csv", type=Path, default=FOLDER / "traffic.csv")


def measurements(csv: Path, sizes: tuple[int, ...]) -> Measurements:
    return Measurements(csv, [Trial(Recipe("torus", n), "comincut", LADDER, 1, 0) for n in sizes])


def simulated(rows: list[Row], memory: int) -> tuple[float, float]:
    """Bytes read and written with that much memory, between the ladder's two nearest sizes."""
    ladder = np.log([row.M for row in rows])
    reads, writes = zip(*((r.misses * r.B, r.write_backs * r.B) for r in rows), strict=True)
    return np.interp(np.log(memory), ladder, reads), np.interp(np.log(memory), ladder, writes)


def load_kernels() -> None:
    """Do so before the ballast, so that they take none of the room that it leaves."""
    with Workspace() as work:
        one_tree(stored_graph(Recipe("torus", 1 << 18), work), work)


def compare(graph: Graph, work: Workspace, rows: list[Row]) -> tuple[tuple[str, ...], bool]:
    before, start = psutil.disk_io_counters(), time.perf_counter()
    with work, residency() as samples:
        one_tree(graph, work)
    after, memory = psutil.disk_io_counters(), int(np.quantile(samples, 0.75))
    if work.peak_bytes != rows[0].working_set:
        raise SystemExit("the simulator's counts are of other code; run `simulate` again")
    read, written = after.read_bytes - before.read_bytes, after.write_bytes - before.write_bytes
    misses, write_backs = simulated(rows, memory)
    ratio = (read + written) / (misses + write_backs)
    _, early = simulated(rows, memory * int(DIRTY_PERCENT.read_text()) // 100)
    print(f"{graph.m:,} edges, {time.perf_counter() - start:.0f} s")
    met = verdict("the factor between the two", max(ratio, 1 / max(ratio, 1e-9)), most=2)
    met &= verdict("M in MiB, which the ladder must reach", memory >> 20, most=LADDER[-1].M >> 20)
    sizes = (f"{size >> 20:,} MiB" for size in (work.peak_bytes, memory))
    traffic = (f"{size / 2**30:.1f} GiB" for size in (read, misses, written, write_backs, early))
    ratios = (f"{each:.2f}" for each in (ratio, (read + written) / (misses + early)))
    return (f"{graph.m / 1e6:.1f} M", *sizes, *traffic, *ratios), met


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@sizes_option
@csv_option
def simulate(sizes: tuple[int, ...], csv: Path) -> None:
    with open_executor() as executor:
        measurements(csv, sizes).complete(executor, print)


@main.command()
@sizes_option
@csv_option
@click.option("--room", default=80, help="MiB to leave available; 0 for no ballast.")
@click.option("--write", is_flag=True, help="Put the table in docs/cache-experiment.md.")
def device(sizes: tuple[int, ...], csv: Path, room: int, write: bool) -> None:
    counts = [[r for r in measurements(csv, (n,)).rows() if r.stage == TOTAL] for n in sizes]
    if not all(counts):
        raise SystemExit(f"{csv} lacks a size; run `simulate` first")
    load_kernels()
    waiting = [
        (stored_graph(Recipe("torus", n), work), work) for n in sizes for work in [Workspace()]
    ]
    os.sync()
    lines, met = [COLUMNS], True
    with ballast(room << 20) if room else nullcontext():
        for rows in counts:
            line, close = compare(*waiting.pop(0), rows)
            print(*line, sep=" | ", flush=True)
            lines.append(line)
            met &= close
    print(markdown_table(lines))
    if write:
        rewrite({"traffic": markdown_table(lines)})
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
