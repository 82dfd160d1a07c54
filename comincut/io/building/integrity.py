"""The scans that stand between a stored graph and the kernels that trust it."""

from collections.abc import Iterable
from threading import get_ident
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.degrees import note_degrees
from comincut.graphs.graph import ENDS, MAX_TOTAL_WEIGHT, WEIGHT, Graph
from comincut.primitives.pieces import pieces
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


class EdgeScan(NamedTuple):
    bad_row: int | None
    total: int
    checksum: np.uint64


def checksum(array: NDArray[Any]) -> np.uint64:
    """The sum of ``(2 * i + 1) * bits[i]`` over the items, modulo 2^64.

    The factors are odd, so a change to any one item changes the sum.

    >>> int(checksum(np.array([5, 1])))
    8
    """
    bits, total = array.reshape(-1).view(f"u{array.itemsize}"), 0
    for piece in pieces(len(bits)):
        factors = np.arange(2 * piece.start + 1, 2 * piece.stop, 2, dtype=np.uint64)
        total += int(factors @ bits[piece])
    return np.uint64(total % 2**64)


def scan_edges(edges: Table, n: int, work: Workspace) -> EdgeScan:
    """One pass for the first row that a `Graph` may not have, the total and the `checksum`."""
    return _together(work.team.spread(_scan, len(edges), edges, n))


def scan_graph(graph: Graph, work: Workspace) -> EdgeScan:
    """As `scan_edges`. Where a second pass would read the disk again, it sums the degrees too."""
    found: dict[int, tuple[int, int, int]] = {}  # the sums so far, by the thread that has them

    def is_sound(start: int, stop: int) -> bool:
        bad_row, total, summed = _scan(start, stop, graph.edges, graph.n)
        _, total_before, summed_before = found.get(get_ident(), (NONE, 0, 0))
        found[get_ident()] = bad_row, total_before + total, summed_before + summed
        return bad_row == NONE

    if 2 * graph.edges.nbytes > work.heap_room and note_degrees(graph, work, is_sound):
        return _together(found.values())
    return scan_edges(graph.edges, graph.n, work)


def _together(scans: Iterable[tuple[int, int, int]]) -> EdgeScan:
    rows, totals, sums = zip(*scans, strict=True)
    bad_row = next((row for row in rows if row != NONE), None)
    return EdgeScan(bad_row, sum(totals), np.uint64(sum(sums) % 2**64))


def is_ascending(column: Column, longest_step: int | None = None) -> bool:
    for piece in pieces(len(column) - 1):
        before, after = column[piece], column[1:][piece]
        if (after <= before).any():
            return False
        if longest_step and (after - before).view(np.uint64).max() > longest_step:
            return False
    return True


@kernel
def _scan(start: int, stop: int, edges: Table, n: int) -> tuple[int, int, int]:
    previous = edges[start - 1, ENDS] if start else 0
    total = summed = 0
    for i in range(start, stop):
        ends, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        in_range = 0 <= first_of(ends) < second_of(ends) < n
        if not (in_range and ends > previous and 0 < weight <= MAX_TOTAL_WEIGHT):
            return i, 0, 0
        total = min(total + weight, MAX_TOTAL_WEIGHT + 1)
        summed += (4 * i + 1) * ends + (4 * i + 3) * weight
        previous = ends
    return NONE, total, summed
