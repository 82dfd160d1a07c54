"""Compare the solver with brute force or igraph on many small graphs, over all its routes.

The graphs have near ties, weights close to the limit, and cuts lighter than every vertex.
"""

import math
import sys
from collections import Counter
from contextlib import ExitStack
from functools import partial
from itertools import cycle, product
from pathlib import Path
from unittest.mock import patch

import click
import numpy as np

from comincut.cuts.reductions.flows import Flows
from comincut.graphs.graph import MAX_TOTAL_WEIGHT, Graph, total_weight
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace

sys.path.insert(0, str(Path(__file__).parents[2]))
from tests.samples import (
    dense_halves,
    every_cut,
    hard_graph,
    heavy_clusters,
    igraph_cut,
    tiny_graph,
    tours,
    weight_across,
)

_run = Flows.run
_ALWAYS = {"comincut.graphs.spanning_forest._BASE_CASE": 4}  # or Borůvka's rounds never run
_NOT_SHORT = {"comincut.solver.short_cut": lambda *_: None}
_LONG = _NOT_SHORT | {"comincut.cuts.reductions.rounds.degrees_suffice": lambda *_: False}
_STARVED = _LONG | {
    "comincut.cuts.reductions.flows.Flows.run": lambda flows, *_: _run(flows, 0, 0, 1 << 60)
}
_SEEDED = {
    f"comincut.cuts.reductions.forests.{name}": 0
    for name in ("_RICH_FILL", "_RICH_EDGES", "_WORTH_SEEDS")
} | {
    "comincut.cuts.reductions.seeded_forests._SPACING": 3,
    "comincut.cuts.reductions.seeded_forests._HOPELESS": 0,
}
_BACKBONE = {
    f"comincut.cuts.reductions.backbone.{name}": value
    for name, value in (("_WORTH_TRYING", 1), ("_LEAST_EDGES", 0), ("_MOST_KEPT", 1))
}
_RENUMBERED = {
    "comincut.cuts.reductions.in_memory.CACHED_ROWS": 0,
    "comincut.graphs.breadth_first._WIDEST": 1,
}
_DIRECTED = {
    "comincut.cuts.reductions.streaming._round": lambda *_: None,
    "comincut.cuts.reductions.arborescences._HEAD_START": 0,
    "comincut.cuts.reductions.arborescences._WORTHWHILE": 1e-9,
    "comincut.cuts.reductions.arborescences._LEAST_FILL": 0,
}
_STREAMING = _LONG | {"comincut.cuts.reductions.rounds._WORTH_STREAMING": 0}
_IN_MEMORY = {
    "the short way": {},
    "degrees, or flows": _NOT_SHORT,
    "flows": _LONG,
    "flows with hints": _LONG | {"comincut.cuts.reductions.flows.CACHED_ROWS": 0},
    "flows, renumbered": _LONG | _RENUMBERED,
    "orderings, renumbered": _STARVED | _RENUMBERED,
    "the backbone": _LONG | _BACKBONE,
    "orderings by scans": _STARVED | {"comincut.cuts.reductions.orderings._DENSE": 1 << 30},
    "orderings by a heap": _STARVED | {"comincut.cuts.reductions.orderings._DENSE": 0},
    "one round, then trees": _STARVED | {"comincut.cuts.reductions.in_memory.budget": lambda _: 1},
    "streaming first": _STREAMING,
    "seeded forests": _STREAMING | _SEEDED,
    "directed trees": _STREAMING | _DIRECTED,
    "streaming, then trees": _LONG | {"comincut.cuts.reductions.rounds.has_room": lambda *_: False},
}
_BY_TREES = product(("oblivious", "semi-external"), ("certified", "sampled"), (True, False))

# Each route has its options, its patches, and a share of the graphs that suits its cost.
ROUTES = {name: ({}, patches, 16) for name, patches in _IN_MEMORY.items()}
ROUTES |= {
    f"{engine}, {packing}{'' if reduce else ', no reductions'}": (
        {"engine": engine, "packing": packing, "reduce": reduce},
        {"comincut.cuts.reductions.rounds.has_room": lambda *_: False} | _LONG,
        3 if packing == "certified" else 1,
    )
    for engine, packing, reduce in _BY_TREES
}


def with_minimum(seed: int, work: Workspace) -> tuple[Graph, int]:
    rng = np.random.default_rng(seed)
    if seed % 2:
        graph = tiny_graph(rng, work)
        return graph, int(every_cut(graph).min())
    others = {
        0: partial(tours, int(rng.integers(12, 70))),
        2: dense_halves,
        4: partial(heavy_clusters, largest=9),
    }
    graph = others.get(seed % 10, hard_graph)(rng, work)
    return graph, igraph_cut(graph)


@click.command(help=__doc__)
@click.option("--graphs", default=200_000, show_default=True)
@click.option("--first", default=0, show_default=True, help="The first graph's seed.")
def main(graphs: int, first: int) -> None:
    turns = [name for name, (_, _, share) in ROUTES.items() for _ in range(share)]
    batch, tally = 8 * math.ceil(graphs / len(turns) / 8 / 10), Counter[str]()
    with Workspace(direct_bytes=1 << 30) as work:
        for start, name in zip(range(first, first + graphs, batch), cycle(turns)):
            choices, patches, _ = ROUTES[name]
            with ExitStack() as stack:
                for target, stand_in in (_ALWAYS | patches).items():
                    stack.enter_context(patch(target, stand_in))
                for seed in range(start, min(start + batch, first + graphs)):
                    graph, minimum = with_minimum(seed, work)
                    found = solve(graph, Options(seed=seed, **choices), work)
                    if not found.value == minimum == weight_across(graph, found.side):
                        raise SystemExit(f"mismatch on graph {seed}, by {name}")
                    tally.update(["graphs agree", f"took {name}", f"proven by {found.method}"])
                    tally["have no lone vertex for a side"] += 1 < found.side.sum() < graph.n - 1
                    heavy = 8 * total_weight(graph.edges) > MAX_TOTAL_WEIGHT
                    tally["weigh over an eighth of the limit"] += heavy
    for what, count in sorted(tally.items()):
        print(f"{count:7,} {what}")


if __name__ == "__main__":
    main()
