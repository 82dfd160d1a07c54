"""Solve graphs that do not fit in the 1.5 GiB of memory left available. Needs 35 GB of disk."""

import os
import tempfile
import time
from pathlib import Path
from statistics import median

import click
from ballast import ballast
from measuring import verdict
from watching import Run, command, described, generate, watch_solve

from comincut.storage.workspace import default_folder

MEMORY = 3 << 29
EDGE_BYTES = 16
TURNS = 3

# Each graph's family, edges, mean degree, minimum cut if that is known, and further options.
GRAPHS = {
    "planted-200": ("planted", 200e6, 48, 7, "--degree 48 --cut 7"),
    "planted-400": ("planted", 400e6, 32, 5, "--degree 32 --cut 5"),
    "core": ("powerlaw", 215e6, 32, None, "--degree 32"),
    "search": ("torus", 1.02 * MEMORY / EDGE_BYTES, 4, 4000, "--weights 1000-1001"),
}


def graph_file(name: str, scale: float, folder: Path) -> Path:
    """One of the `GRAPHS`, unless the folder has it already."""
    family, edges, degree, _, options = GRAPHS[name]
    path, n = folder / f"{name}-{scale:g}.h5", int(2 * edges * scale / degree) // 1000 * 1000
    if not path.exists():
        whole = generate(folder / "whole.h5", family, n, *options.split())
        if name == "core":
            command("convert", whole, path, "--k-core", 10)
            whole.unlink()
        else:
            whole.rename(path)
    return path


def evict(path: Path) -> None:
    with path.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def cold_read(path: Path) -> float:
    evict(path)
    buffer, start = bytearray(1 << 22), time.perf_counter()
    with path.open("rb", buffering=0) as file:
        while file.readinto(buffer):
            pass
    return time.perf_counter() - start


def take_turn(name: str, path: Path) -> tuple[Run, float]:
    """A solve from a cold file, and the time of a cold read just before it."""
    read = median(cold_read(path) for _ in range(3))
    evict(path)
    run = watch_solve(path, *options_for(name))
    print(f"{name}: {run.seconds:.1f} s, after a cold read in {read:.2f} s", flush=True)
    return run, read


def judge(name: str, path: Path, run: Run, read: float, facts: dict) -> bool:
    size, result = path.stat().st_size, run.result
    print(f"{name}, {size / 2**30:.2f} GiB, a cold read in {read:.2f} s: {run}")
    if GRAPHS[name][3] not in (None, result["value"]) or not result["certified"]:
        raise SystemExit(f"the cut should be {GRAPHS[name][3]}, and certified")
    traffic, reads = (run.read + run.written) / size, run.seconds / read
    estimate = facts["scratch_bytes" if name == "search" else "reducible_scratch_bytes"]
    met = verdict("info's estimate over scratch", estimate / result["scratch_bytes"], 0.5, 2)
    if name.startswith("planted"):
        met &= verdict("traffic over the file's size", traffic, most=6)
        return verdict("time over a cold read's", reads, most=12) and met
    print(f"       traffic of {traffic:.3g} times the file's size, in {reads:.3g} cold reads")
    return verdict("the file's size over the memory left", size / MEMORY, 1) and met


def options_for(name: str, *otherwise: str) -> tuple[str, ...]:
    return ("--engine", "oblivious") if name == "search" else otherwise


@click.command(help=__doc__)
@click.argument("names", nargs=-1, type=click.Choice(list(GRAPHS)))
@click.option("--graphs", type=click.Path(path_type=Path), help="Keep and reuse the graphs here.")
@click.option("--prepare", is_flag=True, help="Only make the graphs and compile the kernels.")
def main(names: tuple[str, ...], graphs: Path | None, prepare: bool) -> None:
    met = True
    with tempfile.TemporaryDirectory(dir=default_folder()) as spare:
        folder = graphs or Path(spare)
        folder.mkdir(exist_ok=True)
        paths = {name: graph_file(name, 1, folder) for name in names or GRAPHS}
        for name in paths:  # compile, on a small graph with as little memory for its size
            small = graph_file(name, 0.002 if name == "search" else 0.01, folder)
            watch_solve(small, *options_for(name, "--memory", str(MEMORY // 100)))
        if prepare:
            return
        facts = {name: described(path) for name, path in paths.items()}
        with ballast(MEMORY):
            for name, path in paths.items():
                turns = [take_turn(name, path) for _ in range(1 if name == "search" else TURNS)]
                run, _ = sorted(turns, key=lambda turn: turn[0].seconds)[len(turns) // 2]
                met &= judge(name, path, run, median(read for _, read in turns), facts[name])
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
