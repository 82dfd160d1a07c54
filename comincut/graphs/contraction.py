"""Contraction: merging vertices."""

from dataclasses import dataclass

from comincut.graphs.endpoints import rename
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph, canonical, ends
from comincut.primitives.forms import semi_external_form
from comincut.primitives.scan import select
from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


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
    return select(_rename_and_add, len(edges), EDGE_WIDTH, work, edges, new_id)


@semi_external_form(_rename_and_add_directly)
def _rename_merging(edges: Table, new_id: Column, work: Workspace) -> Table:
    """As `rename`, but free to add up some of the edges that become parallel."""
    return rename(edges, new_id, work)


@kernel
def _rename_and_add(start: int, stop: int, out: Table, edges: Table, new_id: Column) -> int:
    """Most of a vertex's edges often lead to one group: add those up before they are sorted."""
    count, favourite, repeated_at = 0, 0, NONE
    for i in range(start, stop):
        prefetch(new_id, second_of(edges[at(min(i + 2 * LOOKAHEAD, stop - 1)), ENDS]))
        u, v = new_id[at(first_of(edges[at(i), ENDS]))], new_id[at(second_of(edges[at(i), ENDS]))]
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
