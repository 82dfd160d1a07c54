"""Lowest common ancestors by direct lookup, for the semi-external engine.

For positions a < b in preorder, it is the least parent among positions a + 1 to b. That range is
the end of one group of positions, some whole groups, and the start of another.
"""

from collections.abc import Iterator

from numba.cpython.unsafe.numbers import leading_zeros

from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.scan import add_into, filled
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table, first_of, pair, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace
from comincut.trees.preorder import parents
from comincut.trees.rooting import RootedTree

_GROUP_BITS = 5
_PARTS_A_HAND = 8


def weight_by_common_ancestor(graph: Graph, tree: RootedTree, work: Workspace) -> Column:
    """The weight of the edges whose ends have their lowest common ancestor at each position."""
    parent = parents(tree.size, work)
    groups = (graph.n >> _GROUP_BITS) + 1
    within, across = work.column(graph.n), work.table(groups.bit_length(), groups)
    work.team.spread(_least_within_groups, groups, parent, within, across)
    _least_across_groups(across, groups)
    hands = min(work.team.hands_for(graph.m), max(1, work.direct_writes // parent.nbytes))
    totals = [filled(graph.n, 0, work) for _ in range(hands)]

    def add_parts(parts: Iterator[tuple[int, int]], own: Column, low: int, high: int) -> None:
        for start, stop in parts:
            edges = graph.edges[start:stop]
            _add_at_ancestors(edges, tree.position, parent, within, across, own, low, high)

    for bounds in work.writable_ranges(parent):
        # Threads take parts as they come free: one may still be packing the next tree.
        parts = iter(split(graph.m, hands * _PARTS_A_HAND))
        work.team.run(add_parts, [(parts, own, *bounds) for own in totals])
    for other in totals[1:]:
        add_into(totals[0], other, work)
    return totals[0]


@kernel
def _least_within_groups(
    start: int, stop: int, parent: Column, within: Column, across: Table
) -> None:
    """Give each position pair(the least parent in its group up to it, the least from it on)."""
    for group in range(start, stop):
        first, end = group << _GROUP_BITS, min(group + 1 << _GROUP_BITS, len(parent))
        up_to = from_on = len(parent)
        for i in range(end - 1, first - 1, -1):
            within[at(i)] = from_on = min(from_on, parent[at(i)])
        for i in range(first, end):
            up_to = min(up_to, parent[at(i)])
            within[at(i)] = pair(up_to, within[at(i)])
        across[0, group] = up_to


@kernel
def _least_across_groups(across: Table, groups: int) -> None:
    """Row r holds the least parent in the 2^r groups from each on."""
    for row in range(1, len(across)):
        for group in range(groups - (1 << row) + 1):
            other = group + (1 << row - 1)
            across[row, at(group)] = min(across[row - 1, at(group)], across[row - 1, at(other)])


@inline
def _range_between(both: int, position: Column) -> tuple[int, int]:
    a, b = position[at(first_of(both))], position[at(second_of(both))]
    return min(a, b) + 1, max(a, b)


@inline
def _least_parent(first: int, last: int, parent: Column, within: Column, across: Table) -> int:
    low, high = (first >> _GROUP_BITS) + 1, last >> _GROUP_BITS
    if low > high:
        least = parent[at(last)]
        for i in range(first, last):
            least = min(least, parent[at(i)])
        return least
    least = min(second_of(within[at(first)]), first_of(within[at(last)]))
    if low < high:
        row = 63 - leading_zeros(high - low)
        least = min(least, across[at(row), at(low)], across[at(row), at(high - (1 << row))])
    return least


@kernel
def _add_at_ancestors(
    edges: Table,
    position: Column,
    parent: Column,
    within: Column,
    across: Table,
    total: Column,
    low: int,
    high: int,
) -> None:
    end = len(edges) - 1
    for i in range(len(edges)):
        prefetch(position, second_of(edges[at(min(i + 2 * LOOKAHEAD, end)), ENDS]))
        first, last = _range_between(edges[at(min(i + LOOKAHEAD, end)), ENDS], position)
        prefetch(within, first)
        prefetch(within, last)
        if last - first < 1 << _GROUP_BITS:
            prefetch(parent, first)
            prefetch(parent, last)
            prefetch(total, first)
        first, last = _range_between(edges[at(i), ENDS], position)
        ancestor = _least_parent(first, last, parent, within, across)
        if low <= ancestor < high:
            total[at(ancestor)] += edges[at(i), WEIGHT]
