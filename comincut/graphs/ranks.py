"""Ranked edges: rows of ENDS and RANK, the order in which a spanning forest considers them.

From its high bits down, a rank holds a coarse priority, random bits, and the edge's row number. So
ranks are distinct, ties are broken at random, and a rank alone names its edge.
"""

from comincut.graphs.graph import EDGE_WIDTH, ENDS
from comincut.primitives.hashing import random_bits
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

RANK = 1
PRIORITY_BITS = 18
_BELOW_PRIORITY = 63 - PRIORITY_BITS


def row_mask(rows: int) -> int:
    """The bits of a rank that hold the row number, in a table of that many rows."""
    return (1 << rows.bit_length()) - 1


@inline
def rank_of(priority: int, row: int, mask: int, seed: int) -> int:
    return priority << _BELOW_PRIORITY | random_bits(seed, row) >> PRIORITY_BITS & ~mask | row


def ranked_at_random(edges: Table, seed: int, work: Workspace) -> Table:
    """A copy of the edges, all of the same priority."""
    ranked = work.table(len(edges), EDGE_WIDTH)
    work.team.spread(_rank, len(edges), edges, ranked, row_mask(len(edges)), seed)
    return ranked


def rows_of(ranks: Column, rows: int, work: Workspace) -> Column:
    """The row numbers that these ranks name in a table of `rows` rows, sorted. Uses up `ranks`."""
    work.team.spread(_mask, len(ranks), ranks, row_mask(rows))
    return sort(ranks, work)


@kernel
def _rank(start: int, stop: int, edges: Table, ranked: Table, mask: int, seed: int) -> None:
    for i in range(start, stop):
        ranked[at(i), ENDS], ranked[at(i), RANK] = edges[at(i), ENDS], rank_of(0, i, mask, seed)


@kernel
def _mask(start: int, stop: int, ranks: Column, mask: int) -> None:
    for i in range(start, stop):
        ranks[at(i)] &= mask
