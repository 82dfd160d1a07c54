"""Solve graphs that do not fit in the 1.5 GiB of memory left available. Needs 30 GB of disk."""

import os
import tempfile
import time
from pathlib import Path
from statistics import median

import click
from ballast import ballast
from measuring import verdict
from watching import Run, generate, watch_solve

from comincut.storage.workspace import default_folder

MEMORY = 3 << 29
DEGREE, CUT = 32, 5
EDGE_BYTES = 16


def planted(folder: Path, size: float) -> Path:
    """A planted graph in a file of about `size` bytes."""
    n = int(size) // EDGE_BYTES // DEGREE * 2
    return generate(folder / "planted.h5", "planted", n, "--degree", DEGREE, "--cut", CUT)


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


def cold_solve(path: Path, *options: str) -> Run:
    evict(path)
    run = watch_solve(path, *options)
    print(f"{path.stat().st_size / 2**30:.2f} GiB file, {' '.join(options) or 'auto'}: {run}")
    if run.result["value"] != CUT:
        raise SystemExit(f"the cut should be {CUT}")
    return run


def auto(folder: Path) -> bool:
    path = planted(folder, 4.02 * MEMORY)
    with ballast(MEMORY):
        reads = [cold_read(path) for _ in range(3)]
        run = cold_solve(path)
    print("cold reads:", ", ".join(f"{seconds:.2f} s" for seconds in reads))
    return verdict("the solve's time over the median read's", run.seconds / median(reads), most=40)


def oblivious(folder: Path) -> bool:
    path = planted(folder, 1.05 * MEMORY)
    with ballast(MEMORY):
        cold_solve(path, "--engine", "oblivious")
    return verdict("the file's size over the memory left", path.stat().st_size / MEMORY, 1)


def slowdown(folder: Path) -> bool:
    path, options = planted(folder, 0.68 * MEMORY), ("--engine", "oblivious", "--no-reduce")
    free = cold_solve(path, *options)
    with ballast(MEMORY):
        pressed = cold_solve(path, *options)
    large = verdict("scratch over the memory left", pressed.result["scratch_bytes"] / MEMORY, 3)
    return (
        verdict("time under pressure over free", pressed.seconds / free.seconds, most=3) and large
    )


PARTS = {part.__name__: part for part in (auto, oblivious, slowdown)}


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
def main(parts: tuple[str, ...]) -> None:
    met = True
    with tempfile.TemporaryDirectory(dir=default_folder()) as folder:
        small = planted(Path(folder), 1 << 24)
        for options in (("--memory", "4MiB"), ("--engine", "oblivious")):  # compile first
            watch_solve(small, *options)
        for name in parts or PARTS:
            met &= PARTS[name](Path(folder))
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
