"""Time the import of large files under a cap on the heap, beside another checkout.

    python scripts/bench/text_import.py --edges 20000000 --beside ../older-checkout
    python scripts/bench/text_import.py --edges 20000000 adjlist tntp arrow zip parts

Each file is written first. A child process then reads it under `ulimit -d`, after a warm-up on a
small one so that no compiling is timed. The checkouts take turns, and the best run of each counts.
Exits with 1 if plain text takes more CPU time here than there, beyond the noise.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import psutil

NOISE = 1.03
TEXT = ("plain", "weighted", "decimal", "scattered", "labels")
OTHERS = ("counted", "adjlist", "pace", "tntp", "parquet", "arrow", "zst", "zip", "gztar", "parts")
TOPS = {
    "counted": "{n} {m}\n",
    "pace": "p tw {n} {m}\n",
    "tntp": "<NUMBER OF NODES> {n}\n<NUMBER OF LINKS> {m}\n<END OF METADATA>\n",
}
ROWS_A_TABLE = 1 << 19


def tables(m: int, kind: str) -> Iterator[object]:
    """Random edges of mean degree 16, in random order. Weights depend on the pair alone."""
    import pyarrow

    random = np.random.default_rng(0)
    for start in range(0, m, ROWS_A_TABLE):
        u, v = random.integers(1, m // 8 + 1, size=(2, min(ROWS_A_TABLE, m - start)))
        columns = [u, v]
        if kind in ("weighted", "decimal"):
            weights = (u + v) % 100 + 1
            columns.append(weights if kind == "weighted" else weights / 100)
        elif kind == "scattered":
            columns = [u * 1_000_003, v * 1_000_003]
        elif kind == "labels":
            columns = [np.char.add("user", ids.astype(str)) for ids in columns]
        elif kind == "adjlist":
            columns = [u[::8], *(v[i::8] for i in range(8))]
        yield pyarrow.table(columns, names=["u", "v", *"wabcdef"][: len(columns)])


def write_edges(folder: Path, m: int, kind: str) -> Path:
    import pyarrow.csv
    import pyarrow.parquet

    folder.mkdir()
    path = folder / f"graph.{kind}"
    if kind in ("parquet", "arrow"):
        writer = pyarrow.parquet.ParquetWriter if kind == "parquet" else pyarrow.ipc.new_file
        with writer(str(path), next(tables(m, kind)).schema) as out:
            for table in tables(m, kind):
                out.write_table(table)
        return path
    options = pyarrow.csv.WriteOptions(include_header=False, delimiter=" ", quoting_style="none")
    if kind == "parts":
        for part, table in enumerate(tables(m, kind)):
            pyarrow.csv.write_csv(table, folder / f"part-{part:05}.csv", options)
        return folder
    with pyarrow.output_stream(path, compression="zstd" if kind == "zst" else None) as out:
        out.write(TOPS.get(kind, "").format(n=m // 8, m=m).encode())
        for table in tables(m, kind):
            pyarrow.csv.write_csv(table, out, options)
    return (
        Path(shutil.make_archive(str(folder), kind, folder)) if kind in ("zip", "gztar") else path
    )


def measure(path: Path, warm_up: Path, threads: int, heap: int) -> dict[str, float]:
    """Runs in the child, which imports whichever checkout it is given."""
    from comincut.io.options import ReadOptions
    from comincut.io.read import read_graph
    from comincut.storage.workspace import Workspace

    def read(path: Path) -> int:
        with Workspace(path.parent, threads) as work:
            return read_graph(path, ReadOptions(), work).graph.m

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.02):
            memory = process.memory_info()
            peak = max(peak, memory.rss - memory.shared)

    resource.setrlimit(resource.RLIMIT_DATA, (heap, heap))
    read(warm_up)
    peak, done, process = 0, threading.Event(), psutil.Process()
    threading.Thread(target=watch, daemon=True).start()
    start, cpu = time.perf_counter(), time.process_time()
    m = read(path)
    seconds, cpu = time.perf_counter() - start, time.process_time() - cpu
    done.set()
    return {"seconds": seconds, "cpu": cpu, "heap": peak, "m": m}


def best_runs(paths: list[Path], checkouts: list[Path], args: argparse.Namespace) -> list[dict]:
    job = json.dumps([*map(str, paths), args.threads, args.heap_mib << 20])

    def run(checkout: Path) -> dict[str, float]:
        environment = os.environ | {"PYTHONPATH": str(checkout)}
        command = [sys.executable, __file__, "--child", job]
        return json.loads(subprocess.check_output(command, env=environment))

    os.sync()  # or writing the input out would be timed too
    rounds = [[run(checkout) for checkout in checkouts] for _ in range(args.runs)]
    return [
        {key: min(run[key] for run in runs) for key in runs[0]}
        for runs in zip(*rounds, strict=True)
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("kinds", nargs="*", help=f"any of {', '.join(TEXT + OTHERS)}")
    parser.add_argument("--edges", type=int, default=20_000_000, help="a multiple of 8")
    parser.add_argument("--beside", type=Path, help="another checkout, for the kinds of plain text")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--heap-mib", type=int, default=1024)
    parser.add_argument("--workdir", type=Path, default=Path("/var/tmp"))
    parser.add_argument("--child", type=json.loads, help=argparse.SUPPRESS)
    args, slower = parser.parse_args(), False
    if args.child:
        print(json.dumps(measure(*map(Path, args.child[:2]), *args.child[2:])))
        return 0
    print(f"{args.edges:,} edges, {args.threads} threads")
    print("kind       seconds  M edges/s  CPU s  heap MiB  beside: seconds  CPU s  CPU ratio")
    for kind in args.kinds or TEXT:
        checkouts = [Path(__file__).parents[2], *filter(None, [kind in TEXT and args.beside])]
        with tempfile.TemporaryDirectory(dir=args.workdir) as folder:
            sizes = {"large": args.edges, "small": 100_000}
            paths = [write_edges(Path(folder, name), m, kind) for name, m in sizes.items()]
            ours, *others = best_runs(paths, checkouts, args)
        rate, heap = args.edges / ours["seconds"] / 1e6, ours["heap"] >> 20
        row = f"{kind:9} {ours['seconds']:8.2f} {rate:10.2f} {ours['cpu']:6.2f} {heap:9}"
        for other in others:
            assert other["m"] == ours["m"]
            row += (
                f" {other['seconds']:16.2f} {other['cpu']:6.2f} {ours['cpu'] / other['cpu']:10.2f}"
            )
            slower |= ours["cpu"] > NOISE * other["cpu"]
        print(row, flush=True)
    return int(slower)


if __name__ == "__main__":
    sys.exit(main())
