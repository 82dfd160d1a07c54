"""Time comincut beside LEMON and VieCut, check that the cuts agree, and write tables and a plot."""

import csv
import re
import statistics
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import click
from graph_families import FAMILIES
from matplotlib.figure import Figure
from measuring import Timing, time_one_solve, timed_solve, verdict
from peer_solvers import PEERS, Peers

from comincut.api.loading import load
from comincut.graphs.graph import Graph
from comincut.io.options import ReadOptions
from comincut.options import Options
from comincut.simulator.tables import markdown_table
from comincut.storage.workspace import Workspace

SOLVERS = ("comincut", *PEERS)
HEADING = ["Graph", "Edges", "Proof", *SOLVERS, "Peer / comincut"]
SMALLEST_PUBLIC = 40_000  # edges
PATIENCE = 300  # a peer is stopped at this many times our own time
NOISE = 1.25

Case = tuple[str, Callable[[Workspace], Graph]]


def cases(public: Path | None, edges: int | None, seed: int) -> Iterator[Case]:
    sizes = {(f.name, f.size_for(edges) if edges else f.n): f for f in FAMILIES}
    for (name, n), family in sizes.items():
        yield f"{name}, n={n:,}", partial(family.make, n, seed)
    if public:
        with (public / "expected.csv").open() as listing:
            large = [row for row in csv.DictReader(listing) if int(row["m"]) >= SMALLEST_PUBLIC]
        for row in large:
            yield row["file"], partial(_read, public / row["file"])


def _read(path: Path, work: Workspace) -> Graph:
    return load(path, ReadOptions(), Options(), work).graph


def measure(graph: Graph, peers: Peers, timeout: float, older: Path | None) -> dict[str, Timing]:
    time_one_solve(graph)
    ours = timed_solve(graph)
    timings = {"comincut": ours} | peers.time(graph, min(timeout, 1 + PATIENCE * ours.seconds))
    if older:
        timings["older"] = peers.time_checkout(older, graph, 3 + 3 * ours.seconds)
    if len({timing.value for timing in timings.values()} - {None, -1}) > 1:
        raise SystemExit(f"the values differ: {timings}")
    return timings


def fastest_peer(timings: dict[str, Timing]) -> Timing:
    return min((timings[peer] for peer in PEERS), key=lambda timing: timing.seconds)


def lead(timings: dict[str, Timing]) -> float:
    return fastest_peer(timings).seconds / timings["comincut"].seconds


def summary(name: str, m: int, timings: dict[str, Timing]) -> list[str]:
    """A line under `HEADING`."""

    def shown(timing: Timing, unit: float = 1) -> str:
        return "over " * (timing.value is None) + f"{float(f'{timing.seconds / unit:.2g}'):g}"

    ours = timings["comincut"]
    times = (shown(timings[solver]) for solver in SOLVERS)
    proof = ours.note.removesuffix(", certified")
    return [name, f"{m:,}", proof, *times, shown(fastest_peer(timings), ours.seconds)]


def plot(results: dict[str, dict[str, Timing]], path: Path) -> None:
    figure = Figure(figsize=(9, 1.4 + 0.25 * len(results)), layout="constrained")
    axes = figure.subplots()
    for number, solver in enumerate(SOLVERS):
        points = [(y, row[solver]) for y, row in enumerate(results.values()) if solver in row]
        for y, timing in points:
            marker = ">" if timing.value is None else "o"
            axes.scatter(timing.seconds, y, marker=marker, color=f"C{number}", alpha=0.8, zorder=2)
        axes.scatter([], [], color=f"C{number}", label=solver)
    axes.set_yticks(range(len(results)), list(results))
    axes.set(xscale="log", xlabel="seconds to solve (an arrow: stopped unfinished)")
    axes.invert_yaxis()
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper right", ncols=4)
    figure.savefig(path, dpi=110)


@click.command(help=__doc__)
@click.option("-o", "folder", type=Path, required=True, help="Where peers.csv and peers.png go.")
@click.option("--public", type=Path, help="A folder of graphs that an expected.csv lists.")
@click.option("--older", type=Path, help="A checkout of comincut that no row may be slower than.")
@click.option("--only", default="", help="A pattern for the graphs' names.")
@click.option("--edges", type=int, help="Make every family at about this size.")
@click.option("--seed", default=0, show_default=True)
@click.option("--timeout", default=12.0, show_default=True, help="Seconds for one run of a peer.")
@click.option("--memory", default=12, show_default=True, help="GiB for a peer.")
def main(
    folder: Path,
    public: Path | None,
    older: Path | None,
    only: str,
    edges: int | None,
    seed: int,
    timeout: float,
    memory: int,
) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    results, lines, met = {}, [HEADING], True
    with tempfile.TemporaryDirectory() as scratch, (folder / "peers.csv").open("w") as file:
        peers, table = Peers(Path(scratch), memory << 30), csv.writer(file, lineterminator="\n")
        table.writerow(["graph", "n", "m", "solver", "value", "seconds", "note"])
        for name, make in (case for case in cases(public, edges, seed) if re.search(only, case[0])):
            with Workspace(threads=2) as work:
                graph = make(work)
                results[name] = timings = measure(graph, peers, timeout, older)
            lines.append(summary(name, graph.m, timings))
            for solver, timing in timings.items():
                seconds = f"{timing.seconds:.4g}"
                table.writerow([name, graph.n, graph.m, solver, timing.value, seconds, timing.note])
            file.flush()
            ours = timings["comincut"]
            met &= verdict(f"{name} ({ours.note})", lead(timings), 2) and "certified" in ours.note
            if older:
                slowdown = ours.seconds / timings["older"].seconds
                met &= verdict("    time over the older comincut's", slowdown, most=NOISE)
    print(markdown_table(lines))
    met &= verdict("geometric mean", statistics.geometric_mean(map(lead, results.values())), 10)
    plot(results, folder / "peers.png")
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
