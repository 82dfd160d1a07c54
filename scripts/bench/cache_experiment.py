"""Measure every figure of docs/cache-experiment.md, and write them, its CSV files and its plots.

Usage: python scripts/bench/cache_experiment.py [options of `comincut experiment`, such as -j 1]
Counts that this version of the code has already made are kept, so a second run resumes.
Exits with 1 if a result is not what the page's prose says: the prose must then change too.
"""

import math
import re
import subprocess
import sys
from pathlib import Path

import bench_simulator
import numpy as np

from comincut.executors import open_executor
from comincut.graphs.families import Recipe
from comincut.primitives.merge import merge_sort_runs
from comincut.primitives.sort import sort
from comincut.provenance import code_version
from comincut.simulator.cache import Cache, size_text
from comincut.simulator.experiment.measuring import Measurements
from comincut.simulator.experiment.sweep import DEFAULT, Trial
from comincut.simulator.experiment.verdict import family_of, grouped, judge
from comincut.simulator.result import TOTAL
from comincut.simulator.rows import Row
from comincut.simulator.tables import markdown_table
from comincut.simulator.workspace import TracedWorkspace

FOLDER = Path(__file__).parents[2] / "docs" / "cache-experiment"
PAGE = FOLDER.with_suffix(".md")
EXPECTED = {"comincut": "yes", "sequential": "no", "stoer-wagner": "no"}

LARGE = Recipe("regular", 1 << 18, degree=8)
LARGE_CACHES = tuple(Cache(256 << 10, B) for B in (64, 256, 1024))
SORT_CACHE = Cache(32 << 10, 128)


def ratios(rows: list[Row]) -> str:
    shown = [r for r in rows if (r.stage, r.cache) == (TOTAL, Cache(DEFAULT.M[0], DEFAULT.B[1]))]
    sizes = sorted({row.n for row in shown})
    lines = [("n", *(f"{n:,}" for n in sizes))]
    for name, own in grouped(shown, lambda row: f"{row.algorithm}, {family_of(row)}").items():
        ratio = {row.n: f"{row.bound_ratio:.1f}" for row in own}
        lines.append((name, *(ratio.get(n, "") for n in sizes)))
    return markdown_table(lines)


def trends(rows: list[Row]) -> str:
    """The verdict's worst trend, as it would be if each cache in turn were the smallest."""
    ours = [row for row in rows if row.algorithm == "comincut"]
    columns = [judge([row for row in ours if row.M == M])[0].findings for M in DEFAULT.M]
    lines = [("stage", *(f"M = {size_text(M)}" for M in DEFAULT.M))]
    for findings in zip(*columns, strict=True):
        cells = (f"{f.trend.worst:+.2f}" if f.trend else "too few points" for f in findings)
        lines.append((findings[0].stage, *cells))
    return markdown_table(lines)


def one_large_tree() -> str:
    trials = [
        Trial(LARGE, algorithm, LARGE_CACHES, 1, 0) for algorithm in ("comincut", "sequential")
    ]
    measurements = Measurements(FOLDER / "one-tree.csv", trials)
    with open_executor(jobs=len(trials)) as executor:
        measurements.complete(executor, print)
    shown = [
        r for r in measurements.rows() if r.algorithm == "comincut" or r.stage == "minimum path"
    ]
    lines = [("stage", "accesses", *(f"B = {size_text(c.B)}" for c in LARGE_CACHES), "slope in B")]
    for name, own in grouped(shown, lambda row: f"{row.stage}, {row.algorithm}").items():
        slope = np.polyfit(*np.log([(row.B, row.misses) for row in own]).T, 1)[0]
        counts = (own[0].accesses, *(row.misses for row in own))
        per_edge = (f"{count / own[0].m:,.2f}" for count in counts)
        lines.append((name.removesuffix(", comincut"), *per_edge, f"{slope:+.2f}"))
    facts = (
        f"The graph has {shown[0].m:,} edges and a working set of {shown[0].working_set >> 20} MiB."
    )
    return f"{markdown_table(lines)}\n\n{facts}"


def sorting() -> str:
    lines = [("N / M", "funnelsort over the bound", "binary merge sort over funnelsort")]
    for count in (1 << 14, 1 << 17, 1 << 20, 1 << 23):
        table = np.random.default_rng(0).integers(0, 1 << 62, (count, 2))
        with TracedWorkspace([SORT_CACHE]) as work:
            with work.stage("funnel"):
                sort(work.load(table), work)
            with work.stage("binary"):
                words = work.load(table).reshape(-1)
                merge_sort_runs(words, work.column(table.size), 1, False, (0, 0))
        funnel, binary = (work.misses[stage][SORT_CACHE] for stage in ("funnel", "binary"))
        blocks = table.nbytes / SORT_CACHE.B
        bound = blocks * math.log(blocks, SORT_CACHE.lines)
        overflow = table.nbytes // SORT_CACHE.M
        lines.append((f"{overflow:,}", f"{funnel / bound:.1f}", f"{binary / funnel:.1f}"))
    return markdown_table(lines)


def main() -> int:
    command = [sys.executable, "-m", "comincut", "experiment", "-o", str(FOLDER), *sys.argv[1:]]
    subprocess.run(command, check=True)
    rows = Measurements(FOLDER / "misses.csv", DEFAULT.trials()).rows()
    figures = {
        "version": f"They were measured on comincut {code_version()}.",
        "verdict": (FOLDER / "verdict.md").read_text().strip(),
        "ratios": ratios(rows),
        "trends": trends(rows),
        "one tree": one_large_tree(),
        "sorting": sorting(),
    }
    figures["speed"], fast_enough = bench_simulator.measure()
    block = re.compile(r"(<!-- measured: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)
    PAGE.write_text(block.sub(lambda m: f"{m[1]}\n{figures[m[2]]}\n\n{m[3]}", PAGE.read_text()))
    answers = {verdict.algorithm: verdict.answer for verdict in judge(rows)}
    print(f"Wrote {PAGE}. Passes: {answers}. Fast enough: {fast_enough}.")
    return 0 if answers == EXPECTED and fast_enough else 1


if __name__ == "__main__":
    sys.exit(main())
