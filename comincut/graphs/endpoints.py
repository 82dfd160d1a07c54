"""Looking up a value at both ends of every edge.

An edge is any row of ENDS and one more word. The oblivious engine needs the rows sorted: it reads
the first ends' values in a scan, and sorts by the second end to read the others.
"""

from collections.abc import Callable
from typing import Any

from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, ends
from comincut.primitives.forms import semi_external_form
from comincut.primitives.lookup import scatter
from comincut.primitives.runs import FIRST_HALF, whole_runs
from comincut.primitives.scan import select
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace


def _as_they_are(edges: Table, work: Workspace) -> Table:
    return edges


@semi_external_form(_as_they_are)
def in_lookup_order(edges: Table, work: Workspace) -> Table:
    """The edges in an order in which this engine can look up their first ends. Uses them up."""
    return sort(edges, work)


def mirrored(edges: Table, work: Workspace) -> Table:
    """A copy of the edges with their ends swapped, in the same order."""
    mirror = work.table(len(edges), EDGE_WIDTH)
    work.team.spread(_mirror, len(edges), edges, mirror)
    return mirror


def sorted_mirror(edges: Table, work: Workspace) -> Table:
    """The edges with their ends swapped, sorted. Costs O(sort(m)) misses."""
    room = work.table(len(edges), EDGE_WIDTH)  # taken first, so that the unsorted leave no gap
    return sort(mirrored(edges, work), work, room)


def at_each_end(visit: Callable[..., None], edges: Table, work: Workspace, *arguments: Any) -> None:
    """Call ``visit(rows, *arguments)`` on sorted edges, and then on the same edges mirrored.

    All the rows that have one first end go to the same call. Costs O(sort(m)) misses.
    """
    for rows in (edges, sorted_mirror(edges, work)):
        shares = whole_runs(rows, FIRST_HALF, work)
        work.team.run(visit, [(rows[start:stop], *arguments) for start, stop in shares])


def _rename_directly(edges: Table, new_id: Column, work: Workspace) -> Table:
    return select(_rename_both, len(edges), EDGE_WIDTH, work, edges, new_id)


@semi_external_form(_rename_directly)
def rename(edges: Table, new_id: Column, work: Workspace) -> Table:
    """The edges between the ends' new ids, without loops, in no order. Costs O(sort(m)) misses."""
    halfway = work.table(len(edges), EDGE_WIDTH)
    work.team.spread(_rename_first, len(edges), edges, new_id, halfway)
    halfway = sort(halfway, work)
    return select(_rename_second, len(edges), EDGE_WIDTH, work, halfway, new_id)


def _read_directly(edges: Table, values: Column, work: Workspace) -> Column:
    found = work.column(len(edges))
    work.team.spread(_read_both, len(edges), edges, values, found)
    return found


@semi_external_form(_read_directly)
def at_endpoints(edges: Table, values: Column, work: Workspace) -> Column:
    """``pair(values[u], values[v])`` for each edge, in order. Costs O(sort(m)) misses."""
    requests = work.table(len(edges), 2)
    work.team.spread(_read_first, len(edges), edges, values, requests)
    requests = sort(requests, work)
    work.team.spread(_read_second, len(edges), requests, values)
    return scatter(requests, work)


@kernel
def _mirror(start: int, stop: int, edges: Table, out: Table) -> None:
    for i in range(start, stop):
        both = edges[at(i), ENDS]
        out[at(i), ENDS] = pair(second_of(both), first_of(both))
        out[at(i), WEIGHT] = edges[at(i), WEIGHT]


@kernel
def _rename_both(start: int, stop: int, out: Table, edges: Table, new_id: Column) -> int:
    count = 0
    for i in range(start, stop):
        both = edges[at(i), ENDS]
        u, v = new_id[at(first_of(both))], new_id[at(second_of(both))]
        out[at(count), ENDS], out[at(count), WEIGHT] = ends(u, v), edges[at(i), WEIGHT]
        count += u != v
    return count


@kernel
def _rename_first(start: int, stop: int, edges: Table, new_id: Column, out: Table) -> None:
    for i in range(start, stop):
        both = edges[at(i), ENDS]
        out[at(i), ENDS] = pair(second_of(both), new_id[at(first_of(both))])
        out[at(i), WEIGHT] = edges[at(i), WEIGHT]


@kernel
def _rename_second(start: int, stop: int, out: Table, halfway: Table, new_id: Column) -> int:
    count = 0
    for i in range(start, stop):
        both = halfway[at(i), ENDS]
        u, v = second_of(both), new_id[at(first_of(both))]
        out[at(count), ENDS], out[at(count), WEIGHT] = ends(u, v), halfway[at(i), WEIGHT]
        count += u != v
    return count


@kernel
def _read_both(start: int, stop: int, edges: Table, values: Column, out: Column) -> None:
    for i in range(start, stop):
        both = edges[at(i), ENDS]
        out[at(i)] = pair(values[at(first_of(both))], values[at(second_of(both))])


@kernel
def _read_first(start: int, stop: int, edges: Table, values: Column, requests: Table) -> None:
    for i in range(start, stop):
        both = edges[at(i), ENDS]
        requests[at(i), KEY] = pair(second_of(both), values[at(first_of(both))])
        requests[at(i), VALUE] = i


@kernel
def _read_second(start: int, stop: int, requests: Table, values: Column) -> None:
    for i in range(start, stop):
        key, edge = requests[at(i), KEY], requests[at(i), VALUE]
        requests[at(i), KEY] = edge
        requests[at(i), VALUE] = pair(second_of(key), values[at(first_of(key))])
