"""Time the import of a large text file, under a cap on the heap.

    python scripts/bench/text_import.py --edges 100000000

The file is written first. A child process then converts it to a graph file under `ulimit -d`,
after a warm-up on a small one so that no compiling is timed. Exits with 1 below the target rate.
"""

import argparse
import multiprocessing
import os
import resource
import sys
import tempfile
import threading
import time
from pathlib import Path

import numpy as np
import psutil
import pyarrow
import pyarrow.csv

from comincut.io.options import ReadOptions
from comincut.io.read import read_graph
from comincut.io.write import write_graph
from comincut.primitives.pieces import pieces
from comincut.storage.workspace import Workspace, default_folder

TARGET = 5e6  # edges a second
KINDS = ("plain", "weighted", "decimal", "scattered", "labels")


def write_edges(path: Path, m: int, kind: str) -> None:
    """Random edges of mean degree 16, in random order. Weights depend on the pair alone."""
    random = np.random.default_rng(0)
    options = pyarrow.csv.WriteOptions(include_header=False, delimiter=" ", quoting_style="none")
    with path.open("wb") as file:
        for piece in pieces(m, 1 << 20):
            u, v = random.integers(m // 8, size=(2, piece.stop - piece.start))
            weights = (u + v) % 100 + 1
            columns = {
                "plain": lambda u, v, _: [u, v],
                "weighted": lambda u, v, w: [u, v, w],
                "decimal": lambda u, v, w: [u, v, w / 100],
                "scattered": lambda u, v, _: [u * 1_000_003, v * 1_000_003],
                "labels": lambda u, v, _: [np.char.add("user", x.astype(str)) for x in (u, v)],
            }[kind](u, v, weights)
            table = pyarrow.table(columns, names=list("uvw"[: len(columns)]))
            pyarrow.csv.write_csv(table, file, options)
        file.flush()
        os.fsync(file.fileno())  # or writing the input out would be timed too


def convert(path: Path, threads: int) -> tuple[float, int]:
    """The seconds spent reading, and the scratch bytes."""
    start = time.perf_counter()
    with Workspace(path.parent, threads) as work:
        loaded = read_graph(path, ReadOptions(), work)
        reading = time.perf_counter() - start
        write_graph(loaded, path.with_suffix(".h5"), work)
        return reading, work.peak_bytes


def measure(path: Path, warm_up: Path, threads: int, heap: int) -> dict[str, float]:
    resource.setrlimit(resource.RLIMIT_DATA, (heap, heap))
    convert(warm_up, threads)
    peak, done = 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.02):
            memory = psutil.Process().memory_info()
            peak = max(peak, memory.rss - memory.shared)

    threading.Thread(target=watch, daemon=True).start()
    start, cpu = time.perf_counter(), time.process_time()
    reading, scratch = convert(path, threads)
    seconds, cpu = time.perf_counter() - start, time.process_time() - cpu
    done.set()
    return {"seconds": seconds, "reading": reading, "cpu": cpu, "heap": peak, "scratch": scratch}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--edges", type=int, default=100_000_000)
    parser.add_argument("--kind", choices=KINDS, default="plain")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--heap-mib", type=int, default=1024)
    parser.add_argument("--workdir", type=Path, default=default_folder())
    args = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=args.workdir) as folder:
        path, warm_up = Path(folder, "large.edges"), Path(folder, "small.edges")
        write_edges(warm_up, 100_000, args.kind)
        write_edges(path, args.edges, args.kind)
        size = path.stat().st_size
        with multiprocessing.get_context("spawn").Pool(1) as child:
            run = child.apply(measure, (path, warm_up, args.threads, args.heap_mib << 20))
    rate = args.edges / run["seconds"]
    print(f"{args.edges:,} {args.kind} edges, {size / 1e6:,.0f} MB, {args.threads} threads")
    print(f"{run['seconds']:.2f} s ({run['reading']:.2f} reading, {run['cpu']:.2f} of CPU time)")
    print(f"{rate / 1e6:.2f} M edges/s, {rate / TARGET:.2f} times the target")
    print(f"anonymous memory {run['heap'] / 2**20:.0f} MiB")
    print(f"scratch {run['scratch'] / args.edges:.0f} bytes an edge")
    return int(rate < TARGET)


if __name__ == "__main__":
    sys.exit(main())
