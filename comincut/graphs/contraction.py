"""Contraction: merging vertices."""

from dataclasses import dataclass
from typing import TypeAlias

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

_RARE = 255  # the code of all groups that have none of their own

Codes: TypeAlias = NDArray[np.uint8]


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
    """Most vertices often fall in a few groups. A byte names those, and stays in the cache."""
    common, codes = np.zeros(_RARE + 1, np.int64), work.array((len(new_id),), np.uint8)
    sample = new_id[:: 1 + len(new_id) // _RARE]
    common[sample % _RARE] = sample
    work.team.spread(_encode, len(new_id), new_id, common, codes)
    return select(_rename_and_add, len(edges), EDGE_WIDTH, work, edges, new_id, common, codes)


@semi_external_form(_rename_and_add_directly)
def _rename_merging(edges: Table, new_id: Column, work: Workspace) -> Table:
    """As `rename`, but free to add up some of the edges that become parallel."""
    return rename(edges, new_id, work)


@kernel
def _encode(start: int, stop: int, new_id: Column, common: Column, codes: Codes) -> None:
    for v in range(start, stop):
        code = new_id[at(v)] % _RARE
        codes[at(v)] = pick(common[at(code)] == new_id[at(v)], code, _RARE)


@kernel
def _rename_and_add(
    start: int, stop: int, out: Table, edges: Table, new_id: Column, common: Column, codes: Codes
) -> int:
    """Most of a vertex's edges often lead to one group: add those up before they are sorted."""
    count, favourite, repeated_at = 0, 0, NONE
    for i in range(start, stop):
        prefetch(codes, second_of(edges[at(min(i + 4 * LOOKAHEAD, stop - 1)), ENDS]))
        soon = second_of(edges[at(min(i + 2 * LOOKAHEAD, stop - 1)), ENDS])
        prefetch(new_id, pick(codes[at(soon)] == _RARE, soon, 0))
        u, far = new_id[at(first_of(edges[at(i), ENDS]))], second_of(edges[at(i), ENDS])
        code = codes[at(far)]
        v = pick(code == _RARE, new_id[at(pick(code == _RARE, far, 0))], common[at(code)])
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
