"""The cactus: a graph of bridges and cycles that has the same minimum cuts as the input.

Each vertex lies in one node, and a node may be empty. To remove a bridge, or two edges of a cycle,
is to make a minimum cut. Nodes are numbered in preorder from node 0, and in their order around each
cycle, so the side of a cut that lacks node 0 is always a range of nodes.
"""

from dataclasses import dataclass

import numpy as np

from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table

PARENT = 0  # the node from which its bridge or its cycle hangs
STOP = 1  # the node after all that hang from it, which is the next on its cycle if there is one
CYCLE = 2  # the first node of that cycle after PARENT, or `NONE` for a bridge
BEFORE = 3  # the number of vertices in earlier nodes
ROW_WIDTH = 4


@dataclass(frozen=True)
class Cactus:
    """`node` is by vertex. `rows` has one for each node, and a last one that closes the ranges.

    Where `value` is 0, the nodes are the components and nothing joins them.
    """

    value: int
    node: Column
    rows: Table

    @staticmethod
    def of(value: int, node: Column, rows: Table) -> "Cactus":
        """Overwrites BEFORE and the last row."""
        weigh_nodes(node, np.broadcast_to(1, len(node)), rows)
        return Cactus(value, node, rows)

    @property
    def node_count(self) -> int:
        return len(self.rows) - 1

    @property
    def sizes(self) -> Column:
        """The number of vertices in each node."""
        return self.rows[1:, BEFORE] - self.rows[:-1, BEFORE]

    @property
    def cut_count(self) -> int:
        return _count_cuts(self.rows) if self.value else (1 << self.node_count - 1) - 1

    @property
    def cycle_count(self) -> int:
        return int((self.rows[:, CYCLE] == np.arange(len(self.rows))).sum())


@kernel
def weigh_nodes(node: Column, size: Column, rows: Table) -> None:
    """Fill in BEFORE and the last row, where each vertex stands for `size` of them."""
    last = len(rows) - 1
    rows[last, PARENT], rows[last, STOP], rows[last, CYCLE] = NONE, last, NONE
    for row in range(len(rows)):
        rows[at(row), BEFORE] = 0
    for v in range(len(node)):
        rows[at(node[at(v)] + 1), BEFORE] += size[at(v)]
    for row in range(last):
        rows[at(row + 1), BEFORE] += rows[at(row), BEFORE]


@kernel
def only_joins(rows: Table, node: int) -> bool:
    """Whether a node is empty and between two cycles, which then both show the cut there."""
    if rows[node, BEFORE] < rows[node + 1, BEFORE] or rows[node + 1, CYCLE] == NONE:
        return False
    return _around(rows, node + 1)[1] == rows[node, STOP]


@inline
def _around(rows: Table, first: int) -> tuple[int, int]:
    """How many nodes a cycle has besides its PARENT, and the STOP of the last."""
    count, node = 0, first
    while rows[at(node), CYCLE] == first:
        count, node = count + 1, rows[at(node), STOP]
    return count, node


@kernel
def _count_cuts(rows: Table) -> int:
    cuts = 0
    for node in range(1, len(rows) - 1):
        count = 1 if rows[at(node), CYCLE] == NONE else _around(rows, node)[0]
        cuts += count * (count + 1) // 2 - only_joins(rows, node)
    return cuts
