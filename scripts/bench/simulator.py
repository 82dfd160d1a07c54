"""How many accesses a second the simulator handles, and what that costs beside a plain solve.

Usage: python scripts/bench/simulator.py [-n 16384]
It takes CPU times of one tree. Exits with 1 if one cache is served at under 30 M a second.
"""

import argparse
import sys
import time

from comincut.graphs.generators import generate
from comincut.progress import ignore
from comincut.simulator import Cache, simulate
from comincut.simulator.algorithms import run
from comincut.simulator.cache import size_text
from comincut.simulator.experiment.sweep import DEFAULT
from comincut.simulator.tables import markdown_table
from comincut.storage.workspace import Workspace

TARGET_RATE = 30e6
SINGLE_CACHES = (Cache(256 << 10, 64), Cache(256 << 10, 64, "lru"), Cache(8 << 10, 16))


def measure(n: int = 16384) -> tuple[str, bool]:
    """A table of rates, and whether every single cache meets the target."""
    cases = {f"M = {size_text(c.M)}, B = {size_text(c.B)}, {c.policy}": [c] for c in SINGLE_CACHES}
    cases[f"the sweep's {len(DEFAULT.caches)} at once"] = list(DEFAULT.caches)
    lines, met = [("caches", "million accesses/s", "time over a plain run's")], True
    with Workspace() as work:
        graph = generate("regular", n, work)
        simulate(graph, SINGLE_CACHES, trees=1)  # loads the kernels, as does the first plain run
        plain = []
        for _ in range(3):
            start = time.process_time()
            run("comincut", graph, 1, 0, work, ignore)
            plain.append(time.process_time() - start)
        for name, caches in cases.items():
            start = time.process_time()
            accesses = simulate(graph, caches, trees=1).accesses()
            seconds = time.process_time() - start
            lines.append((name, f"{accesses / seconds / 1e6:.0f}", f"{seconds / min(plain):.0f}"))
            met &= len(caches) > 1 or accesses / seconds >= TARGET_RATE
    return markdown_table(lines), met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=16384, help="vertices of an 8-regular graph")
    table, met = measure(parser.parse_args().n)
    print(table)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
