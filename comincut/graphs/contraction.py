"""Contraction: merging vertices."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.endpoints import rename
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph, canonical, ends
from comincut.primitives.forms import semi_external_form
from comincut.primitives.scan import select
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace

_LONG = 255  # stands for any id that a byte cannot hold


@dataclass(frozen=True)
class Partition:
    """Each vertex's group. The groups are numbered 0 to `count` - 1."""

    label: Column
    count: int


def contract(graph: Graph, new_id: Column, new_n: int, work: Workspace) -> Graph:
    """Merge the vertices that share a new id. Costs O(sort(m)) misses."""
    if new_n == 1:
        return Graph(1, graph.edges[:0])
    renamed = _rename_merging if new_n < graph.n else rename
    return canonical(new_n, renamed(graph.edges, new_id, work), work)


def _rename_and_add_directly(edges: Table, new_id: Column, work: Workspace) -> Table:
    short_id = work.array((len(new_id),), np.uint8)
    work.team.spread(_shorten, len(new_id), new_id, short_id)
    return select(_rename_and_add, len(edges), EDGE_WIDTH, work, edges, new_id, short_id)


@semi_external_form(_rename_and_add_directly)
def _rename_merging(edges: Table, new_id: Column, work: Workspace) -> Table:
    """As `rename`, but free to add up some of the edges that become parallel."""
    return rename(edges, new_id, work)


@kernel
def _shorten(start: int, stop: int, new_id: Column, short_id: NDArray[np.uint8]) -> None:
    """Large groups tend to get the first ids, and far more bytes stay in the processor's cache."""
    for v in range(start, stop):
        short_id[at(v)] = min(at(new_id[at(v)]), at(_LONG))


@kernel
def _rename_and_add(
    start: int, stop: int, out: Table, edges: Table, new_id: Column, short_id: NDArray[np.uint8]
) -> int:
    """Most of a vertex's edges often lead to one group: add those up before they are sorted."""
    count, favourite, repeated_at = 0, 0, NONE
    for i in range(start, stop):
        prefetch(short_id, second_of(edges[at(min(i + 4 * LOOKAHEAD, stop - 1)), ENDS]))
        soon = second_of(edges[at(min(i + 2 * LOOKAHEAD, stop - 1)), ENDS])
        prefetch(new_id, pick(short_id[at(soon)] == _LONG, soon, 0))
        near, far = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        is_long = short_id[at(far)] == _LONG
        u, v = new_id[at(near)], pick(is_long, new_id[at(pick(is_long, far, 0))], short_id[at(far)])
        if u == v:
            continue
        if count and out[at(favourite), ENDS] == ends(u, v):
            out[at(favourite), WEIGHT] += edges[at(i), WEIGHT]
            repeated_at = u
        else:
            out[at(count), ENDS], out[at(count), WEIGHT] = ends(u, v), edges[at(i), WEIGHT]
            favourite = favourite if repeated_at == u else count
            count += 1
    return count
