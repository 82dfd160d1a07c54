"""Kill `comincut solve --resume` at random moments, resume it, and check where it ends.

Each trial kills a fresh solve once. Its resumed run must write the partition of an unbroken run,
byte for byte, and leave the work folder empty. A kill during start-up is checked too, but only
those that leave a checkpoint count towards --kills.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click

COMINCUT = (sys.executable, "-m", "comincut")
TRIES_A_KILL = 5
PLANTED_CUT = 11_500
MODES = (
    ("--no-reduce", "--packing", "certified"),
    ("--engine", "oblivious"),
    ("--no-reduce", "--packing", "sampled", "--failure-probability", "0.1"),
)


def timed(*arguments):
    start = time.monotonic()
    output = subprocess.run([*COMINCUT, *arguments], check=True, stdout=subprocess.PIPE).stdout
    return output, time.monotonic() - start


def kill_after(seconds, arguments):
    """Whether the run was still going when its time was up."""
    with subprocess.Popen([*COMINCUT, *arguments], stdout=subprocess.DEVNULL) as process:
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            process.kill()
    if process.returncode > 0:
        raise click.ClickException("a run failed by itself")
    return process.returncode < 0


@click.command(help=__doc__)
@click.option("--kills", default=20, show_default=True)
@click.option("-n", default=6000, show_default=True, help="The number of vertices.")
@click.option("--seed", default=0, show_default=True)
def main(kills, n, seed):
    rng, unbroken, failures, recorded = random.Random(seed), {}, 0, 0
    with tempfile.TemporaryDirectory(dir="/var/tmp") as folder:
        graph, partition, work = (Path(folder, name) for name in ("g.h5", "p.csv", "work"))
        family = f"planted -n {n} --degree 12 --cut {PLANTED_CUT} --weights 1000-1001 --seed {seed}"
        timed("generate", *family.split(), "-o", graph)
        for trial in range(TRIES_A_KILL * kills):
            mode = MODES[trial % len(MODES)]
            solve = ("solve", graph, "--json", "--partition", partition, "--workdir", work, *mode)
            if mode not in unbroken:
                timed(*solve)  # compiles, if need be
                unbroken[mode] = timed(*solve)[1], partition.read_bytes()
            seconds, expected = unbroken[mode]
            while True:
                partition.unlink(missing_ok=True)
                moment = rng.uniform(0, seconds)
                if kill_after(moment, [*solve, *["--resume"] * (trial % 2)]):
                    break
            whole = not partition.exists() or partition.read_bytes() == expected
            saved = any(work.iterdir())
            output, rest = timed(*solve, "--resume")
            right = (
                json.loads(output)["value"] == PLANTED_CUT and partition.read_bytes() == expected
            )
            good = whole and right and not any(work.iterdir())
            failures, recorded = failures + (not good), recorded + saved
            print(
                f"{'ok' if good else 'FAILED'}: killed at {moment:.1f} of {seconds:.1f} s, "
                f"{'resumed' if saved else 'redone'} in {rest:.1f} s ({' '.join(mode)})",
                flush=True,
            )
            if recorded == kills:
                break
    print(f"{trial + 1} kills, {recorded} of them resumed from a checkpoint; {failures} failed")
    sys.exit(bool(failures) or recorded < kills)


if __name__ == "__main__":
    main()
