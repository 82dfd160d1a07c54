"""The oblivious engine's tree search, beside an earlier commit's, and on one thread and two."""

import subprocess
import tempfile
from pathlib import Path
from statistics import median

import click
from measuring import verdict
from watching import described, generate, watch_solve

from comincut.storage.workspace import default_folder

OPTIONS = "--engine", "oblivious", "--no-reduce"
FAMILIES = {"regular": (4, "--degree", "8"), "torus": (2, "--weights", "1000-1001")}


def check_out(commit: str, folder: Path) -> Path:
    root = Path(__file__).parents[2]
    archive = subprocess.check_output(["git", "archive", commit, "comincut"], cwd=root)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


def compare(family: str, edges: int, turns: int, earlier: Path) -> bool:
    a_vertex, *shape = FAMILIES[family]
    small, graph = (
        generate(earlier / f"{m}.h5", family, m // a_vertex, *shape) for m in (200_000, edges)
    )
    solvers = {"earlier": (earlier, "2"), "two threads": (None, "2"), "one thread": (None, "1")}
    for source in (earlier, None):
        watch_solve(small, *OPTIONS, source=source)  # compile first
    results: dict[str, list[dict]] = {name: [] for name in solvers}
    for _ in range(turns):
        for name, (source, threads) in solvers.items():
            run = watch_solve(graph, *OPTIONS, "--threads", threads, source=source)
            print(f"{family}, {name}: {run}", flush=True)
            results[name].append(run.result)
    if len({result["value"] for own in results.values() for result in own}) > 1:
        raise SystemExit("the cuts differ")
    before, two, one = (median(r["solve_seconds"] for r in own) for own in results.values())
    scratch, m = (results["two threads"][0][key] for key in ("scratch_bytes", "m"))
    estimate = described(graph)["scratch_bytes"]
    return all(
        [
            verdict(f"{before:.1f} s earlier over {two:.1f} s now", before / two, 2),
            verdict(f"{one:.1f} s on one thread over two", one / two, 1.8),
            verdict("bytes of scratch an edge", scratch / m, most=150),
            verdict("info's estimate over scratch", estimate / scratch, 0.5, 2),
        ]
    )


@click.command(help=__doc__)
@click.option("--commit", default="42108e1", show_default=True, help="The commit to compare with.")
@click.option("--edges", default=2_000_000, show_default=True)
@click.option("--turns", default=3, show_default=True, help="Runs of each solver, in turn.")
def main(commit: str, edges: int, turns: int) -> None:
    with tempfile.TemporaryDirectory(dir=default_folder()) as folder:
        earlier = check_out(commit, Path(folder))
        met = [compare(family, edges, turns, earlier) for family in FAMILIES]
    raise SystemExit(not all(met))


if __name__ == "__main__":
    main()
