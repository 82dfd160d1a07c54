"""Graphs whose vertices are any Python objects. They are on the heap already, and stay there."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.graph import MAX_TOTAL_WEIGHT
from comincut.io.building.builder import GraphBuilder
from comincut.io.building.duplicates import Merging
from comincut.io.building.names import Consecutive
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.primitives.pieces import PIECE
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class Nodes(Consecutive):
    """Vertices that are declared as 0 to n - 1, and that answer to the names in `objects`."""

    objects: Sequence[Any] = field(default=(), kw_only=True)

    def take(self, vertices: Column) -> list[Any]:
        return [self.objects[vertex] for vertex in vertices.tolist()]

    def subset(self, vertices: Column, work: Workspace) -> "Nodes":
        return Nodes(len(vertices), objects=self.take(vertices))


def read_triples(
    nodes: Sequence[Any],
    triples: Iterable[tuple[Any, ...]],
    origin: Origin,
    options: ReadOptions,
    merging: Merging | None,
    work: Workspace,
) -> LoadedGraph:
    """The graph of edges ``(u, v, weight)``, where u and v are positions in `nodes`."""
    if options.columns:
        raise origin.error("it has no columns to choose from")
    declared = Nodes(len(nodes), objects=nodes)
    builder = GraphBuilder(origin, options, work, declared=declared, merging=merging)
    waiting = iter(triples)
    while batch := list(islice(waiting, PIECE)):
        us, vs, _ = zip(*batch, strict=True)
        builder.add(us, vs, None if options.unweighted else _weights(batch, nodes, origin))
    return builder.finish()


def _weights(batch: list[tuple[Any, ...]], nodes: Sequence[Any], origin: Origin) -> NDArray[Any]:
    weights: list[int | float] = []
    for u, v, weight in batch:
        if type(weight) in (int, float) and 0 <= weight <= MAX_TOTAL_WEIGHT and u != v:
            weights.append(weight)  # the abstract classes below are ten times slower to ask
            continue
        if u == v:
            weight = 1  # a loop is ignored, whatever it weighs
        elif fault := _fault(weight):
            edge = f"{quote(nodes[u])}-{quote(nodes[v])}"
            raise origin.error(f"edge {edge} weighs {quote(weight)}, which {fault}")
        weights.append(int(weight) if isinstance(weight, Integral) else float(weight))
    return np.array(weights)


def _fault(weight: Any) -> str | None:
    numeric = isinstance(weight, Real | Decimal | np.bool_)
    if not numeric or weight != weight:
        return "is not a number"
    if weight < 0:
        return "is negative"
    limit = MAX_TOTAL_WEIGHT if isinstance(weight, Integral) else sys.float_info.max
    return "would overflow" if weight > limit else None
