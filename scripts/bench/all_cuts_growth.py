"""Count the minimum cuts of three graphs in which nothing contracts, at n and at ten times n.

Each time is the median `solve_seconds` of runs of `comincut cactus`, on shuffled ids.
"""

import json
import statistics
import tempfile
from pathlib import Path

import click
from measuring import verdict
from watching import command, generate

COUNTS = {"cycle": lambda n: n * (n - 1) // 2, "torus": lambda n: n, "regular": lambda n: n}


def seconds(graph: Path, count: int) -> float:
    result = json.loads(command("cactus", graph, "--json", "--threads", 2))
    if result["count"] != count:
        raise SystemExit(f"{graph.name} has {count:,} minimum cuts, not {result['count']:,}")
    return result["solve_seconds"]


@click.command(help=__doc__)
@click.option("-n", default=100_000, show_default=True)
@click.option("--runs", default=3, show_default=True)
def main(n: int, runs: int) -> None:
    met = True
    with tempfile.TemporaryDirectory() as folder:
        for family, count in COUNTS.items():
            graphs = {k: generate(Path(folder, f"{family}-{k}.h5"), family, k) for k in (n, 10 * n)}
            rounds = [[seconds(path, count(k)) for k, path in graphs.items()] for _ in range(runs)]
            small, large = map(statistics.median, zip(*rounds, strict=True))
            met &= verdict(f"{family}, {small:.3f} s and {large:.3f} s", large / small, most=15)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
