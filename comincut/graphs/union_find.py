"""Union-find, for the semi-external engine and for graphs of constant size.

A set's root is its least vertex, so a parent is always less than its child.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import ENDS
from comincut.primitives.random_writes import writable_array
from comincut.runtime.instructions import CACHED_ROWS, LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

Sets: TypeAlias = NDArray[np.int32]  # each vertex's parent, in one column for each family of sets


def singletons(n: int, families: int, work: Workspace) -> Sets:
    """Independent families of sets, each with every vertex on its own."""
    sets = writable_array((n, families), np.int32, work)
    work.team.spread(_separate, n, sets, families)
    return sets


def partition_of(sets: Sets, family: int, work: Workspace) -> Partition:
    """Number the sets of one family."""
    label = work.column(len(sets))
    return Partition(label, _number(sets, family, label))


@inline
def find(sets: Sets, family: int, vertex: int) -> int:
    """The root of a vertex's set. Halves the path to it."""
    while True:
        parent = sets[at(vertex), at(family)]
        above = sets[at(parent), at(family)]
        if above == parent:
            return parent
        sets[at(vertex), at(family)] = vertex = above


@inline
def unite(sets: Sets, family: int, u: int, v: int) -> bool:
    """Join the sets of two vertices, and say whether they were apart."""
    u, v = find(sets, family, u), find(sets, family, v)
    sets[at(max(u, v)), at(family)] = min(u, v)
    return u != v


@kernel
def unite_all(sets: Sets, edges: Table) -> None:
    """Join the ends of every edge."""
    for i in range(len(edges)):
        if len(sets) > CACHED_ROWS:
            prefetch(sets, second_of(edges[at(min(i + 2 * LOOKAHEAD, len(edges) - 1)), ENDS]))
            soon = edges[at(min(i + LOOKAHEAD // 2, len(edges) - 1)), ENDS]
            prefetch(sets, sets[at(first_of(soon)), 0])
            prefetch(sets, sets[at(second_of(soon)), 0])
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        if sets[at(u), 0] != sets[at(v), 0]:
            unite(sets, 0, u, v)


@kernel
def kruskal(sets: Sets, queue: Table, chosen: Column) -> None:
    """List the KEY of each row whose VALUE, a pair of vertices, joins two sets."""
    count = 0
    for i in range(len(queue)):
        if count == len(sets) - 1:
            break
        soon = queue[at(min(i + LOOKAHEAD, len(queue) - 1)), VALUE]
        prefetch(sets, first_of(soon))
        prefetch(sets, second_of(soon))
        chosen[at(count)] = queue[at(i), KEY]
        count += unite(sets, 0, first_of(queue[at(i), VALUE]), second_of(queue[at(i), VALUE]))


@kernel
def _separate(start: int, stop: int, sets: Sets, families: int) -> None:
    for vertex in range(start, stop):
        for family in range(families):
            sets[at(vertex), at(family)] = vertex


@kernel
def _number(sets: Sets, family: int, label: Column) -> int:
    count = 0
    for vertex in range(len(sets)):
        parent = sets[at(vertex), at(family)]
        label[at(vertex)] = count
        label[at(vertex)] = label[at(parent)]
        count += parent == vertex
    return count
