"""Compare all_min_cuts and balanced cuts with brute force, on small graphs rich in ties."""

import sys
from collections import Counter
from pathlib import Path

import click

sys.path.insert(0, str(Path(__file__).parents[2]))
from tests.all_cuts_reference import checked_against_brute_force


@click.command(help=__doc__)
@click.option("--graphs", default=20_000, show_default=True)
def main(graphs: int) -> None:
    tally = Counter[str]()
    for seed in range(graphs):
        cuts = checked_against_brute_force(seed)
        tally["graphs agree"] += 1
        tally["have several minimum cuts"] += cuts.count > 1
        tally["have a cycle in their cactus"] += cuts.cycle_count > 0
        tally["have an empty node"] += 0 in cuts.node_sizes
        tally["are disconnected"] += cuts.value == 0
        tally["cuts in all"] += cuts.count
    for what, count in tally.items():
        print(f"{count:9,} {what}")


if __name__ == "__main__":
    main()
