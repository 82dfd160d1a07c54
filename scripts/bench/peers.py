"""Time comincut beside LEMON and VieCut, check that the cuts agree, and write tables and a plot."""

import csv
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import click
from matplotlib.figure import Figure
from measuring import Timing, timed_solve, verdict
from peer_solvers import Peers

from comincut.api.loading import load
from comincut.graphs.families import Recipe
from comincut.io.options import ReadOptions
from comincut.options import Options
from comincut.simulator.tables import markdown_table
from comincut.storage.workspace import Workspace

PEERS = ("LEMON", "VieCut")
SOLVERS = ("auto", "oblivious", *PEERS)
HEADING = ["Graph", "Edges", "Cut", *SOLVERS, "Peer / auto"]
SMALLEST_PUBLIC = 40_000  # edges


@dataclass(frozen=True)
class Case:
    """`targets` gives how many times faster than the faster peer each engine should be.

    The peers get `patience` times their usual time.
    """

    group: str
    source: Recipe | Path
    targets: dict[str, float] = field(default_factory=dict)
    k_core: int | None = None
    patience: int = 1

    def __str__(self) -> str:
        name = self.source.name if isinstance(self.source, Path) else str(self.source)
        return name if self.k_core is None else f"{name}, {self.k_core}-core"


def cases(public: Path | None) -> Iterator[Case]:
    hard, easy = {"auto": 30.0, "oblivious": 10.0}, {"auto": 2.0}
    yield Case("hard", Recipe("torus", 65_536), hard)
    yield Case("hard", Recipe("regular", 16_384, degree=8), hard)
    yield Case("hard", Recipe("hypercube", 16_384), hard)
    yield Case("easy", Recipe("random", 524_288, degree=32), easy)
    yield Case("easy", Recipe("regular", 1_048_576, degree=8, weights=(1, 100)), easy)
    yield Case("easy", Recipe("planted", 500_000, degree=32, cut=5), easy)
    yield Case("easy", Recipe("powerlaw", 1_500_000, degree=16), easy, k_core=10)
    yield Case("heavy", Recipe("complete", 2000))
    yield Case("heavy", Recipe("regular", 32_768, degree=256), patience=5)
    if public:
        with (public / "expected.csv").open() as listing:
            large = [row for row in csv.DictReader(listing) if int(row["m"]) >= SMALLEST_PUBLIC]
        yield from (Case("public", public / row["file"], {"auto": 1.0}) for row in large)


def measure(case: Case, peers: Peers, timeout: float) -> tuple[int, int, dict[str, Timing]]:
    with Workspace(threads=2) as work:
        graph = load(case.source, ReadOptions(), Options(), work, k_core=case.k_core).graph
        subject = case.source if isinstance(case.source, Path) else graph
        timings = {name: timed_solve(subject, engine=name) for name in case.targets or ["auto"]}
        timings |= peers.time(graph, case.patience * timeout)
    if len({timing.value for timing in timings.values()} - {None}) > 1:
        raise SystemExit(f"{case}: the values differ: {timings}")
    return graph.n, graph.m, timings


def faster_peer(timings: dict[str, Timing]) -> Timing:
    return min((timings[peer] for peer in PEERS), key=lambda timing: timing.seconds)


def summary(case: Case, m: int, timings: dict[str, Timing]) -> list[str]:
    """A line under `HEADING`."""

    def shown(timing: Timing, unit: float = 1) -> str:
        return "over " * (timing.value is None) + f"{timing.seconds / unit:.3g}"

    ours = timings["auto"]
    times = (shown(timings[solver]) if solver in timings else "" for solver in SOLVERS)
    return [str(case), f"{m:,}", str(ours.value), *times, shown(faster_peer(timings), ours.seconds)]


def plot(results: dict[str, dict[str, Timing]], path: Path) -> None:
    figure = Figure(figsize=(9, 1.4 + 0.32 * len(results)), layout="constrained")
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
@click.option("--only", default="", help="A group (hard, easy, heavy, public) or part of a name.")
@click.option("--timeout", default=20.0, show_default=True, help="Seconds for one run of a peer.")
@click.option("--memory", default=12, show_default=True, help="GiB for a peer.")
def main(folder: Path, public: Path | None, only: str, timeout: float, memory: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    results, lines, met = {}, [HEADING], True
    with tempfile.TemporaryDirectory() as scratch, (folder / "peers.csv").open("w") as file:
        peers, table = Peers(Path(scratch), memory << 30), csv.writer(file, lineterminator="\n")
        table.writerow(["group", "graph", "n", "m", "solver", "value", "seconds", "note"])
        for case in (case for case in cases(public) if only in f"{case.group} {case}"):
            n, m, timings = measure(case, peers, timeout)
            results[str(case)] = timings
            lines.append(summary(case, m, timings))
            for solver, timing in timings.items():
                seconds = f"{timing.seconds:.4g}"
                table.writerow([case.group, case, n, m, solver, timing.value, seconds, timing.note])
            file.flush()
            rival = faster_peer(timings).seconds
            for engine, target in case.targets.items():
                met &= verdict(f"{case}: {engine}", rival / timings[engine].seconds, target)
    print(markdown_table(lines))
    plot(results, folder / "peers.png")
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
