"""Make the counts of docs/cache-experiment.md, and write them, its CSV files and its plots.

Usage: python scripts/bench/cache_experiment.py [options of `comincut experiment`, such as -j 1]
Counts that this version of the code has already made are kept, so a second run resumes.
Exits with 1 if a result is not what the page's prose says: the prose must then change too.
"""

import subprocess
import sys
from dataclasses import replace

import simulator
from cache_page import FOLDER, MILLION_EDGES, rewrite
from measuring import verdict

from comincut.executors import open_executor
from comincut.simulator.cache import Cache, size_text
from comincut.simulator.experiment.measuring import Measurements
from comincut.simulator.experiment.prediction import predict
from comincut.simulator.experiment.summary import unseen_table
from comincut.simulator.experiment.sweep import DEFAULT, Trial
from comincut.simulator.experiment.verdict import grouped, judge
from comincut.simulator.rows import Row
from comincut.simulator.tables import markdown_table

EXPECTED = {"comincut": "yes", "sequential": "no", "stoer-wagner": "no"}
SWEEP = replace(DEFAULT, families=("regular", "torus"))
CACHE = Cache(256 << 10, 64)
PROCESSORS = (1, 2, 64)


def stages(rows: list[Row]) -> str:
    """Each stage's constant and worst slopes. Too few graphs overflow the last M for a trend."""
    constants, rows = predict(rows)[0].constants, SWEEP.at_first_degree(rows)
    by_cache = [judge([row for row in rows if row.M == M])[0].findings for M in SWEEP.M[:-1]]
    lines = [("stage", "constant", "slope in B", *(f"trend, {size_text(M)}" for M in SWEEP.M[:-1]))]
    for overall, *findings in zip(judge(rows)[0].findings, *by_cache, strict=True):
        constant = f"{constants[overall.stage]:.2f}" if overall.stage in constants else ""
        trends = (f"{f.trend.worst:+.2f}" for f in findings)
        lines.append((overall.stage, constant, f"{overall.slope.worst:+.2f}", *trends))
    return markdown_table(lines)


def one_tree() -> tuple[str, bool]:
    trials = [Trial(MILLION_EDGES, "comincut", (CACHE,), 1, 0, None, P) for P in PROCESSORS]
    measurements = Measurements(FOLDER / "one-tree.csv", trials)
    with open_executor() as executor:
        measurements.complete(executor, print)
    lines = [("stage", "accesses", "misses", "write-backs", *(f"P = {P}" for P in PROCESSORS[1:]))]
    for stage, (one, *split) in grouped(measurements.rows(), lambda row: row.stage).items():
        counts = (f"{count / one.m:,.1f}" for count in (one.accesses, one.misses, one.write_backs))
        lines.append((stage, *counts, *(f"{row.accesses / row.span:.2f}" for row in split)))
    most = measurements.rows()[-1]
    extra = f"Splitting 64 ways changes the accesses by {most.accesses / one.accesses - 1:+.1%}."
    met = verdict("accesses / span on 64 processors", most.accesses / most.span, 16)
    return f"{markdown_table(lines)}\n\n{extra}", met


def main() -> int:
    command = [sys.executable, "-m", "comincut", "experiment", "-o", str(FOLDER), *sys.argv[1:]]
    subprocess.run([*command, "--family", ",".join(SWEEP.families)], check=True)
    rows = Measurements(FOLDER / "misses.csv", SWEEP.trials()).rows()
    figures = {
        "unseen": unseen_table(predict(rows)[0]),
        "stages": stages([row for row in rows if row.algorithm == "comincut"]),
    }
    figures["one tree"], shallow = one_tree()
    figures["speed"], fast = simulator.measure()
    rewrite(figures)
    tests = predict(rows), judge(SWEEP.at_first_degree(rows))
    answers = [{each.algorithm: each.answer for each in test} for test in tests]
    print("Predicted: {}. Slopes: {}. Fast enough: {}.".format(*answers, fast))
    return 0 if answers == [EXPECTED, EXPECTED] and shallow and fast else 1


if __name__ == "__main__":
    sys.exit(main())
