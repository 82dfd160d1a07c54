"""Minimum cuts under real weights, by the integer solver.

Weights are scaled up and rounded down, so the integer minimum is a lower bound on the true one, and
the true weight of the cut found is an upper bound. If the two are not close, edges that no minimum
cut has took up the bits, and another attempt does without them. First, weights are capped at twice
the upper bound. If that is not enough, vertices that no cut so light can separate are merged.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import count
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.cuts.reductions.forests import peel_forests
from comincut.cuts.reductions.streaming import LEAST_SHRINK
from comincut.graphs.contraction import Partition, contract
from comincut.graphs.endpoints import at_endpoints
from comincut.graphs.graph import EDGE_WIDTH, ENDS, MAX_TOTAL_WEIGHT, WEIGHT, Graph, total_weight
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import CutEdges, unscaled
from comincut.primitives.lookup import gather
from comincut.primitives.pieces import pieces
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table
from comincut.solver import UNPROVEN, Solution
from comincut.storage.workspace import Workspace

TOLERANCE = 1e-9

Weigh: TypeAlias = Callable[[int], int | float]  # from the solver's integers to the input's weights
Solve: TypeAlias = Callable[[Graph, int, Weigh], Solution]  # also told the number of the attempt


@dataclass(frozen=True)
class WeighedCut:
    """A cut under the input's own weights, and the `last` integer solution behind it.

    Rounding may have left it heavier than the minimum by a share of `relative_error`.
    """

    side: Column
    edges: CutEdges
    lower_bound: int | float
    relative_error: float
    trees: int
    last: Solution


def solve_loaded(loaded: LoadedGraph, solve: Solve, work: Workspace) -> WeighedCut:
    """The error is at most `TOLERANCE`, unless 59 bits cannot give that for the merged graph."""
    if loaded.real_weights is not None:
        return _solve_real(loaded, solve, work)
    weigh = partial(unscaled, decimals=loaded.decimals)
    found = solve(loaded.graph, 0, weigh)
    edges = CutEdges(found.edges, loaded.decimals)
    return WeighedCut(found.side, edges, weigh(found.lower_bound), 0.0, found.trees, found)


def _solve_real(loaded: LoadedGraph, solve: Solve, work: Workspace) -> WeighedCut:
    cap, groups, trees = math.inf, None, 0
    for attempt in count():
        graph, scale = rounded_down(loaded, cap, groups, work)
        solution = solve(graph, attempt, partial(_real, scale=scale))
        trees += solution.trees
        side = solution.side if groups is None else _lifted(solution, groups, work)
        if groups is None and graph.m == loaded.graph.m:
            edges = CutEdges.with_real_weights(loaded, solution.edges, work)
        else:  # the solver's list lacks those that were merged, or rounded to 0
            edges = CutEdges.of(loaded, side, work)
        upper = edges.total()
        error = excess(Fraction(upper) * scale, solution.value)
        if solution.method == UNPROVEN:
            error = 0.0  # nothing is claimed but the lower bound
        if error <= TOLERANCE:
            break
        if upper < cap / 4:
            cap = 2 * upper
            continue
        bound = math.ceil(Fraction(upper * (1 + TOLERANCE)) * scale)
        if (merged := _inseparable(graph, bound, groups, work)) is groups:
            break
        groups = merged
    # Earlier attempts gave only upper bounds, which cannot fail.
    return WeighedCut(side, edges, _real(solution.lower_bound, scale), error, trees, solution)


def _real(value: int, scale: Fraction) -> float:
    return value * scale.denominator / scale.numerator


def excess(upper: Fraction, lower: int) -> float:
    """The share by which `upper` exceeds `lower`."""
    above, below = upper.numerator, lower * upper.denominator
    if above <= below:
        return 0.0
    return (above - below) / below if lower else math.inf


def _lifted(solution: Solution, groups: Partition, work: Workspace) -> NDArray[np.int64]:
    """The sides of the input's vertices, with the first on side 0."""
    side = gather(solution.side, groups.label, work)
    side ^= int(side[0])
    return side


def _inseparable(
    graph: Graph, bound: int, groups: Partition | None, work: Workspace
) -> Partition | None:
    """`groups`, whose graph this is, merged further where no cut lighter than `bound` passes."""
    while (
        merged := peel_forests(graph, total_weight(graph.edges), bound, work, patient=True)
    ) and (merged.count <= (1 - LEAST_SHRINK) * graph.n):
        graph = contract(graph, merged.label, merged.count, work)
        label = merged.label if groups is None else gather(merged.label, groups.label, work)
        groups = Partition(label, merged.count)
    return groups


def rounded_down(
    loaded: LoadedGraph, cap: float, groups: Partition | None, work: Workspace
) -> tuple[Graph, Fraction]:
    """The graph of the groups with weights ``floor(min(weight, cap) * scale)``, and that scale."""
    graph, weights = loaded.graph, loaded.real_weights
    assert weights is not None
    labels = None if groups is None else at_endpoints(graph.edges, groups.label, work)

    def capped() -> Iterator[tuple[slice, NDArray[np.float64]]]:
        for piece in pieces(graph.m):
            part = weights[piece] if cap == math.inf else np.minimum(weights[piece], cap)
            if labels is not None:
                u, v = np.divmod(labels[piece], 1 << 32)
                part = np.where(u == v, 0, part)
            yield piece, part

    share, exponent = math.frexp(math.fsum(part.sum() for _, part in capped()))
    nearly_full = share > 1 - TOLERANCE  # the sum is itself rounded
    shift = MAX_TOTAL_WEIGHT.bit_length() - exponent - nearly_full
    edges, m = work.table(graph.m, EDGE_WIDTH), 0
    for piece, part in capped():
        m += _round_down(graph.edges[piece], part, shift, edges[m:])
    integers = Graph(graph.n, work.shrink(edges, m))
    if groups is not None:
        integers = contract(integers, groups.label, groups.count, work)
    return integers, _power_of_two(shift)


@cache
def _power_of_two(exponent: int) -> Fraction:
    return Fraction(2) ** exponent


@kernel
def _round_down(edges: Table, weights: NDArray[np.float64], shift: int, out: Table) -> int:
    """List the edges that still weigh something, at 2^shift times their weights."""
    count = 0
    for i in range(len(edges)):
        weight = int(math.ldexp(weights[at(i)], shift))
        out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], weight
        count += weight > 0
    return count
