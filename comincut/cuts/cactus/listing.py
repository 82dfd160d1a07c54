"""A cactus's cuts and edges, one at a time."""

from collections.abc import Iterator

import numpy as np

from comincut.cuts.cactus.cactus import BEFORE, CYCLE, STOP, Cactus, only_joins
from comincut.runtime.records import NONE, Column


def smaller_sides(cactus: Cactus) -> Iterator[Column]:
    """Each cut once, as the ascending vertices of its smaller side.

    Sorts the vertices by node first, on the heap. A connected graph's cuts then cost their sizes.
    """
    n = len(cactus.node)
    if not cactus.value:
        for choice in range(2, 1 << cactus.node_count, 2):
            octets = np.frombuffer(choice.to_bytes(cactus.node_count // 8 + 1, "little"), np.uint8)
            inside = np.unpackbits(octets, bitorder="little")[cactus.node]
            yield np.flatnonzero(inside == (2 * np.count_nonzero(inside) <= n))
        return
    order = np.argsort(cactus.node)
    for first, last in _ranges(cactus):
        start, stop = cactus.rows[first, BEFORE], cactus.rows[last, BEFORE]
        parts = [order[start:stop]] if 2 * (stop - start) <= n else [order[:start], order[stop:]]
        yield np.sort(np.concatenate(parts))


def cactus_edges(cactus: Cactus) -> Iterator[tuple[int, int, int | None]]:
    """Each edge as two nodes and its cycle's number, or `None` for a bridge.

    A cycle's edges all lead the same way round. The one that closes it leads to a lower node, and
    every other edge to a node that no earlier edge has met.
    """
    number: dict[int, int] = {}
    for node in range(1, cactus.node_count if cactus.value else 0):
        parent, stop, cycle = cactus.rows[node, :BEFORE].tolist()
        if cycle == NONE:
            yield parent, node, None
            continue
        if cycle == node:
            yield parent, node, number.setdefault(cycle, len(number))
        yield node, stop if cactus.rows[stop, CYCLE] == cycle else parent, number[cycle]


def _ranges(cactus: Cactus) -> Iterator[tuple[int, int]]:
    rows = cactus.rows
    for start in range(1, cactus.node_count):
        stop, cycle = int(rows[start, STOP]), rows[start, CYCLE]
        if not only_joins(rows, start):
            yield start, stop
        while cycle != NONE and rows[stop, CYCLE] == cycle:
            stop = int(rows[stop, STOP])
            yield start, stop
