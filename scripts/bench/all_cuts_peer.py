"""Time all minimum cuts beside VieCut's cactus algorithm, and check that the values agree.

Both get a loaded graph. VieCut has the better of one thread and two, and is stopped once it has
lost by 12 times. Its weights have 31 bits, so both get real weights rounded to 20.
"""

import csv
import re
import statistics
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click
import numpy as np
from measuring import Timing, enough, verdict
from peer_solvers import HERE, Peers
from peers import Case, cases

from comincut.all_cuts import find_all_cuts
from comincut.api.loading import load
from comincut.api.stopwatch import stopwatch
from comincut.cuts.cactus.critical import critical_edges
from comincut.graphs.graph import WEIGHT, Graph
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.options import Options
from comincut.progress import ignore
from comincut.simulator.tables import markdown_table
from comincut.solver import solve
from comincut.storage.workspace import Workspace

PATIENCE, LEAST_SECONDS = 12, 0.5
WEIGHT_BITS = 20
OPTIONS = Options(threads=2)


class VieCut(Peers):
    """Needs the extra `bench`."""

    def __init__(self, folder: Path, memory: int) -> None:
        self._edges, self._memory = folder / "edges", memory
        script = [sys.executable, HERE / "viecut_cactus.py"]
        self._commands = {threads: [*script, threads] for threads in "21"}


def public_cases(folder: Path) -> Iterator[Case]:
    """Each graph, and the largest component of one that is disconnected."""

    def read(name: str, largest: bool, work: Workspace) -> Graph:
        return load(folder / name, ReadOptions(), OPTIONS, work, largest_component=largest).graph

    with (folder / "expected.csv").open() as listing:
        for row in csv.DictReader(listing):
            yield row["file"], partial(read, row["file"], False)
            if row["min_cut"] == "0":
                yield f"{row['file']}, largest component", partial(read, row["file"], True)


def narrowed(graph: Graph) -> Graph:
    edges, shift = np.array(graph.edges), max(0, graph.heaviest.bit_length() - WEIGHT_BITS)
    edges[:, WEIGHT] = np.maximum(1, edges[:, WEIGHT] >> shift)
    return Graph(graph.n, edges)


def time_ours(graph: Graph) -> Timing:
    """The cactus, its count, its most balanced cut and the critical edges."""
    times: list[float] = []
    while not enough(times):
        loaded = LoadedGraph.of(Graph(graph.n, graph.edges))
        with Workspace(threads=2, direct_bytes=1 << 32) as work, stopwatch() as elapsed:
            found = find_all_cuts(
                loaded, lambda g, *_: solve(g, OPTIONS, work), OPTIONS, work, ignore
            )
            critical_edges(graph.edges, found.cactus.node, work)
            count = found.cactus.cut_count
        times.append(elapsed.seconds)
    cuts = f"{count:,}" if found.cactus.value else f"2^{found.cactus.node_count - 1} - 1"
    return Timing(found.cactus.value, statistics.median(times), cuts)


@click.command(help=__doc__)
@click.option("--public", type=Path, help="A folder of graphs that an expected.csv lists.")
@click.option("--only", default="", help="A pattern for the graphs' names.")
@click.option("--edges", type=int, help="Make every family at about this size.")
@click.option("--memory", default=8, show_default=True, help="GiB for VieCut.")
def main(public: Path | None, only: str, edges: int | None, memory: int) -> None:
    groups = {"families": cases(None, edges, 0), "public": public_cases(public) if public else ()}
    lines, met = [["Graph", "Edges", "Cuts", "comincut, ms", "VieCut, ms", "Ratio"]], True
    with tempfile.TemporaryDirectory() as scratch:
        peer = VieCut(Path(scratch), memory << 30)
        for group, members in groups.items():
            leads = []
            for name, make in (case for case in members if re.search(only, case[0])):
                with Workspace(threads=2) as work:
                    graph = narrowed(make(work))
                ours = time_ours(graph)
                runs = peer.time(graph, max(LEAST_SECONDS, PATIENCE * ours.seconds)).values()
                if {run.value for run in runs} - {None, ours.value}:
                    raise SystemExit(f"{name}: the value is {ours.value}, but VieCut gave {runs}")
                best = min(runs, key=lambda run: (run.value is None, run.seconds))
                leads.append(best.seconds / ours.seconds)
                over = "over " * (best.value is None)
                times = f"{1e3 * ours.seconds:,.1f}", f"{over}{1e3 * best.seconds:,.1f}"
                lines.append([name, f"{graph.m:,}", ours.note, *times, f"{over}{leads[-1]:.1f}"])
                met &= verdict(f"{name} {best.note}".strip(), leads[-1], 2)
            if leads:
                met &= verdict(f"geometric mean, {group}", statistics.geometric_mean(leads), 10)
    print(markdown_table(lines))
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
