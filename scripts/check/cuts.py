"""Compare the solver with igraph on many small graphs, most with a cut lighter than every vertex.

Graphs take turns through both engines, both packings, and reductions on and off.
"""

import sys
from collections import Counter
from itertools import cycle, product
from pathlib import Path

import click
import numpy as np

from comincut.graphs import spanning_forest
from comincut.graphs.degrees import degrees
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace

sys.path.insert(0, str(Path(__file__).parents[2]))
from tests.samples import hard_graph, igraph_cut, weight_across


@click.command(help=__doc__)
@click.option("--graphs", default=20_000, show_default=True)
def main(graphs: int) -> None:
    spanning_forest._BASE_CASE = 4  # or graphs this small would never meet Borůvka's rounds
    routes = product(("oblivious", "semi-external"), ("certified", "sampled"), (True, False))
    tally = Counter[str]()
    with Workspace() as work:
        for seed, (engine, packing, reduce) in zip(range(graphs), cycle(routes)):
            graph = hard_graph(np.random.default_rng(seed), work)
            options = Options(seed=seed, engine=engine, packing=packing, reduce=reduce)
            found = solve(graph, options, work)
            if not found.value == igraph_cut(graph) == weight_across(graph, found.side):
                raise SystemExit(f"mismatch with {options}")
            tally["graphs agree"] += 1
            tally["have a cut lighter than every vertex"] += found.value < min(degrees(graph, work))
            tally["are disconnected"] += found.value == 0
            tally["have weights over 1e10"] += graph.edges[:, 1].max() > 1e10
    for what, count in tally.items():
        print(f"{count:7,} {what}")


if __name__ == "__main__":
    main()
