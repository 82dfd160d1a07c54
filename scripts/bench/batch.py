"""What a batch of tiny graphs costs, beside starting `comincut solve` for each of them.

Usage: python scripts/bench/batch.py [--graphs 1000] [--jobs 1]
Exits with 1 if a cut is wrong, or if the batch takes over 60 ms a graph.
"""

import argparse
import csv
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import igraph

TARGET_SECONDS_A_GRAPH = 0.060
SINGLE_SOLVES = 5


def write_graph(path: Path, rng: random.Random) -> int:
    """Write a ring with chords, of 10 to 40 vertices, and return its minimum cut."""
    n = rng.randint(10, 40)
    ring = [(u, (u + 1) % n) for u in range(n)]
    chords = [rng.sample(range(n), 2) for _ in range(2 * n)]
    edges = {(min(pair), max(pair)): rng.randint(1, 9) for pair in (*ring, *chords)}
    path.write_text("".join(f"{u} {v} {weight}\n" for (u, v), weight in edges.items()))
    return int(igraph.Graph(n, list(edges)).mincut_value(capacity=list(edges.values())))


def timed(*arguments: object) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "comincut", *map(str, arguments)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=1000)
    parser.add_argument("--jobs", type=int, default=1)
    given = parser.parse_args()
    rng = random.Random(0)
    with tempfile.TemporaryDirectory() as name:
        folder, report = Path(name), Path(name, "report.csv")
        paths = [folder / f"{number:05}.edges" for number in range(given.graphs)]
        cuts = {str(path): write_graph(path, rng) for path in paths}
        timed("batch", *paths[:50], "-o", folder / "warm-up.csv")  # compiles, the first time
        single = statistics.median(timed("solve", path) for path in paths[:SINGLE_SOLVES])
        whole, again = (timed("batch", folder, "-o", report, "-j", given.jobs) for _ in range(2))
        with report.open() as file:
            right = {row["graph"]: int(row["value"]) for row in csv.DictReader(file)} == cuts
    each = whole / given.graphs
    print(f"{given.graphs:,} graphs, --jobs {given.jobs}: {whole:.1f} s, {each * 1000:.1f} ms each")
    print(f"the same command again: {again:.1f} s")
    print(f"one `comincut solve`: {single:.2f} s, or {single / each:.0f} times as long a graph")
    print("every cut equals igraph's" if right else "WRONG: the cuts differ from igraph's")
    return 0 if right and each <= TARGET_SECONDS_A_GRAPH else 1


if __name__ == "__main__":
    sys.exit(main())
