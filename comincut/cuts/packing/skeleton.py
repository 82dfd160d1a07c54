"""Karger's skeleton: a sample of the graph's units of weight."""

import math

from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph
from comincut.primitives.hashing import random_bits, random_share
from comincut.primitives.scan import select
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Table
from comincut.storage.workspace import Workspace


def skeleton(graph: Graph, probability: float, cap: int, seed: int, work: Workspace) -> Graph:
    """Keep each of an edge's first `cap` units of weight with that probability. A scan.

    A cut lighter than `cap` has no heavier edge, so the cap leaves its sample binomial.
    """
    if probability >= 1:
        return graph
    rate = math.log1p(-probability)
    with work.stage("packing"):
        return Graph(
            graph.n, select(_draw, graph.m, EDGE_WIDTH, work, graph.edges, rate, cap, seed)
        )


@kernel
def _draw(start: int, stop: int, out: Table, edges: Table, rate: float, cap: int, seed: int) -> int:
    """Skip from one kept unit to the next: the gaps are geometric."""
    count = 0
    for i in range(start, stop):
        units, stream, kept = min(edges[at(i), WEIGHT], cap), random_bits(seed, i), 0
        while units:
            gap = math.log(random_share(stream, kept)) / rate
            if gap >= units:
                break
            units, kept = units - int(gap) - 1, kept + 1
        out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], kept
        count += kept > 0
    return count
