"""Kill `comincut solve` in each of its stages, resume it, and check where it ends.

Each kill is aimed at a random moment of the stage that has had the fewest, and is counted for the
stage in which it lands. The resumed run must give the result of an unbroken one, with the same
partition byte for byte, and leave the work folder empty. One in four is itself killed first.
"""

import json
import multiprocessing
import random
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import chdir, contextmanager, redirect_stdout
from itertools import count, pairwise
from pathlib import Path
from unittest.mock import patch

import click

from comincut import cli
from comincut.cli import solve
from comincut.storage.state_folder import StateFolder

PLANTED = "planted -n 3000 --degree 12 --cut 11500 --weights 1000-1001"
CASES = (
    (PLANTED, "--no-reduce --packing certified"),
    (PLANTED, "--no-reduce --packing sampled --failure-probability 0.1"),
    (PLANTED, "--engine oblivious"),
    (PLANTED, "--memory 1MiB"),
    (PLANTED, ""),
    ("torus -n 10000 --weights 1000-1001", ""),
    ("noi -n 500 --clusters 2", ""),
    ("pr -n 1000", ""),
    ("bicycle-wheel -n 6000", ""),
)
STAGES = (
    *("starting", "reading", "bounding", "reducing", "routing flows", "ordering vertices"),
    *("packing trees", "searching trees", "recording", "checking", "removing", "writing"),
)
TRIES_A_KILL = 3
LOG, PARTITION, RESULT, WORK = map(Path, ("stages.log", "p.csv", "result.json", "work"))


def comincut(arguments):
    with RESULT.open("w") as file, redirect_stdout(file):
        cli.main(arguments.split(), standalone_mode=False)


def watched(arguments, aim):
    """Run the command, and log its stages. `aim` is a line of the log and the seconds after it."""
    log, lines, working = LOG.open("w", buffering=1), count(), solve.working
    reported = ["starting"]

    def enter(stage):
        log.write(f"{time.monotonic()} {stage}\n")
        if aim and next(lines) == aim[0]:
            # With no handler, this signal ends the process as SIGKILL does, and on time.
            signal.setitimer(signal.ITIMER_REAL, aim[1] + 1e-6)

    def report(progress):
        reported.append(progress.step)
        enter(progress.step)

    @contextmanager
    def reporting(*args, **kwargs):
        with working(*args, **kwargs):
            yield report

    def as_stage(stage, method):
        def call(*args):
            enter(stage)
            method(*args)
            enter(reported[-1])

        return patch.object(StateFolder, method.__name__, call)

    with (
        patch.object(solve, "working", reporting),
        as_stage("recording", StateFolder.commit),
        as_stage("removing", StateFolder.remove),
    ):
        enter("starting")
        comincut(arguments)
        enter("ended")


def run(arguments, aim=None):
    """The log of a run in a process of its own, which finds its kernels loaded."""
    process = multiprocessing.get_context("fork").Process(target=watched, args=(arguments, aim))
    process.start()
    process.join()
    if process.exitcode not in (0, -signal.SIGALRM):
        raise click.ClickException(f"a run failed by itself: {arguments}")
    lines = (line.split(" ", 1) for line in LOG.read_text().splitlines())
    return [(float(moment), stage) for moment, stage in lines]


def ending():
    result = json.loads(RESULT.read_text()) | {"solve_seconds": 0, "scratch_bytes": 0}
    return result, PARTITION.read_bytes(), list(WORK.iterdir())


class Case:
    """A solve, how it ends if it is unbroken, and the log's lines and seconds in each stage."""

    def __init__(self, graph, family, options, seed):
        comincut(f"generate {family} --seed {seed} -o {graph}")
        self.name = f"{family} {options}"
        self.solve = f"solve {graph} --json --partition {PARTITION} --workdir {WORK} {options}"
        comincut(self.solve)
        log, self.spans = run(self.solve), defaultdict(list)
        self.seconds, self.ending = log[-1][0] - log[0][0], ending()
        for line, ((start, stage), (stop, _)) in enumerate(pairwise(log)):
            self.spans[stage].append((line, stop - start))

    def trial(self, stage, rng):
        """The stage of the kill, whether it left a record, and whether all was well."""
        lines, lengths = zip(*self.spans[stage], strict=True)
        (span,) = rng.choices(range(len(lines)), lengths)
        PARTITION.unlink()
        aim = lines[span], rng.uniform(0, lengths[span])
        hit = run(self.solve + rng.choice(["", " --resume"]), aim)[-1][1]
        whole = not PARTITION.exists() or PARTITION.read_bytes() == self.ending[1]
        recorded = any(WORK.rglob("*.words"))
        if rng.random() < 1 / 4:
            run(f"{self.solve} --resume", (0, rng.uniform(0, self.seconds / 2)))
        run(f"{self.solve} --resume")
        return hit, recorded, whole and ending() == (*self.ending[:2], [])


@click.command(help=__doc__)
@click.option("--kills", default=100, show_default=True)
@click.option("--seed", default=0, show_default=True)
def main(kills, seed):
    rng, hits, resumed, failed = random.Random(seed), Counter(), Counter(), Counter()
    with tempfile.TemporaryDirectory(dir="/var/tmp") as folder, chdir(folder):
        cases = [Case(f"{place}.csv", *each, seed) for place, each in enumerate(CASES)]
        if odd := {stage for case in cases for stage in case.spans} ^ set(STAGES):
            raise click.ClickException(f"stages that are not both listed and reached: {odd}")
        for _ in range(TRIES_A_KILL * kills):
            stage = min(STAGES, key=hits.__getitem__)
            case = rng.choice([case for case in cases if stage in case.spans])
            hit, recorded, good = case.trial(stage, rng)
            hits[hit] += hit != "ended"
            resumed[hit] += recorded
            failed[hit] += not good
            if not good:
                print(f"FAILED: killed while {hit}: {case.name}", flush=True)
            if hits.total() >= kills and all(hits[stage] for stage in STAGES):
                break
    print(f"{'stage':<18} kills  with progress on record  failed")
    for name, *counts in (
        *((stage, hits[stage], resumed[stage], failed[stage]) for stage in STAGES),
        ("all", hits.total(), resumed.total(), failed.total()),
    ):
        print("{:<18} {:>5}  {:>23}  {:>6}".format(name, *counts))
    sys.exit(failed.total() > 0 or hits.total() < kills or not all(map(hits.__getitem__, STAGES)))


if __name__ == "__main__":
    main()
