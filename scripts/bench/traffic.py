"""The disk's traffic for one tree in little memory, beside the simulator's. Linux only.

`simulate` counts misses and write-backs for a ladder of memory sizes, and keeps them in
docs/cache-experiment/traffic.csv. `device` runs the same trees under the ballast, on a machine that
is otherwise quiet, and exits with 1 unless the `page-cache` policy is within a factor of 2 on each
graph. It gives plain `lru` too.
"""

import mmap
import os
import re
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

GRAPHS = (
    *(Recipe("torus", side**2) for side in (1300, 1500, 1750, 2400)),
    Recipe("regular", 1 << 20, degree=8),
)
POLICIES = ("page-cache", "lru")
LADDER = tuple(Cache(M << 20, mmap.PAGESIZE, policy) for policy in POLICIES for M in (96, 144, 224))
COLUMNS = ("graph", "scratch", "M", "read", "simulated", "written", "simulated", *POLICIES)

only_option = click.option("--only", default="", help="A pattern for the graphs' names.")
csv_option = click.option("--csv", type=Path, default=FOLDER / "traffic.csv")


def chosen(only: str) -> list[Recipe]:
    return [recipe for recipe in GRAPHS if re.search(only, str(recipe))]


def measurements(csv: Path, recipes: list[Recipe]) -> Measurements:
    return Measurements(csv, [Trial(recipe, "comincut", LADDER, 1, 0) for recipe in recipes])


def simulated(rows: list[Row], policy: str, memory: int) -> tuple[float, float]:
    """Bytes read and written with that much memory, between the ladder's two nearest sizes."""
    rows = [row for row in rows if row.policy == policy]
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
    counts = [simulated(rows, policy, memory) for policy in POLICIES]
    ratios, (misses, write_backs) = [(read + written) / sum(each) for each in counts], counts[0]
    name = f"{rows[0].graph.split()[0]}, {graph.m / 1e6:.1f} M edges"
    print(f"{name}: {time.perf_counter() - start:.0f} s")
    met = verdict("the device over the simulator", ratios[0], 1 / 2, 2)
    met &= verdict(
        "M in MiB, within the ladder", memory >> 20, *(LADDER[i].M >> 20 for i in (0, -1))
    )
    sizes = (f"{size >> 20:,} MiB" for size in (work.peak_bytes, memory))
    traffic = (f"{size / 2**30:.1f} GiB" for size in (read, misses, written, write_backs))
    return (name, *sizes, *traffic, *(f"{ratio:.2f}" for ratio in ratios)), met


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@only_option
@csv_option
def simulate(only: str, csv: Path) -> None:
    with open_executor() as executor:
        measurements(csv, chosen(only)).complete(executor, print)


@main.command()
@only_option
@csv_option
@click.option("--room", default=80, help="MiB to leave available; 0 for no ballast.")
@click.option("--write", is_flag=True, help="Put the table in docs/cache-experiment.md.")
def device(only: str, csv: Path, room: int, write: bool) -> None:
    graphs = chosen(only)
    counts = [[r for r in measurements(csv, [g]).rows() if r.stage == TOTAL] for g in graphs]
    if any(len(rows) != len(LADDER) for rows in counts):
        raise SystemExit(f"{csv} lacks a graph or a cache; run `simulate` first")
    load_kernels()
    waiting = [(stored_graph(recipe, work), work) for recipe in graphs for work in [Workspace()]]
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
