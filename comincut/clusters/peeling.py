"""Removing the vertices whose degree is at most the threshold, and finding the components left.

Each round removes all such vertices at once, and the next has the threshold of the size that is
left. A vertex's `part` is `NONE` once it has gone.
"""

from comincut.clusters.grouping import random_access
from comincut.clusters.rule import OUT_OF_REACH, Threshold, heaviest_failing
from comincut.graphs.adjacency import LINK, ROOM, head_of
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.graphs.union_find import Sets, unite
from comincut.primitives.scan import copy_into
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, NONE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace


def peel(graph: Graph, degree: Column, threshold: Threshold, size: int, work: Workspace) -> Column:
    """Each vertex's `part`, in a graph that stands for `size` vertices and may not fit in memory.

    Only a vertex that goes needs its arcs, so only those of light vertices are listed. If another
    goes after all, the peeling starts again with twice the limit, on the degrees that were left.
    """
    n, limit = graph.n, 2 * heaviest_failing(threshold, size) + 1
    least, left, queue = work.column(n), random_access(n, work), work.column(n)
    part = random_access(n, work)
    copy_into(least, degree, work)
    while True:
        arcs, starts = work.table(2 * graph.m + 1, 2), work.column(n + 1)
        arcs = sort(work.shrink(arcs, _list_light(graph.edges, least, limit, arcs)), work)
        _find_starts(arcs, starts)
        copy_into(left, degree, work)
        cascade(starts, arcs, left, threshold, size, queue, part)
        if _all_listed(part, left, limit, least):
            return part
        limit = min(2 * limit, LARGEST)


@kernel
def protect_cores(size: Column, degree: Column) -> int:
    """Put each vertex that stands for several beyond any threshold. Returns the least degree."""
    least = LARGEST
    for v in range(len(degree)):
        degree[at(v)] += 2 * OUT_OF_REACH * (size[at(v)] > 1)
        least = min(least, degree[at(v)])
    return least


@kernel
def cascade(
    starts: Column,
    arcs: Table,
    degree: Column,
    threshold: Threshold,
    size: int,
    queue: Column,
    part: Column,
) -> None:
    """Run the rounds, in O(1) steps for each vertex and for each arc of one that goes."""
    n, done, gone = len(part), 0, 0
    limit = heaviest_failing(threshold, size)
    for v in range(n):
        part[at(v)] = 0
        if degree[at(v)] <= limit:
            part[at(v)], queue[at(gone)], gone = NONE, v, gone + 1
    while done < gone:
        first, done, limit = done, gone, heaviest_failing(threshold, size - gone)
        for i in range(first, done):
            for arc in range(starts[at(queue[at(i)])], starts[at(queue[at(i)] + 1)]):
                u = head_of(arcs[at(arc), LINK])
                degree[at(u)] -= arcs[at(arc), ROOM]
                if degree[at(u)] <= limit and part[at(u)] != NONE:
                    part[at(u)], queue[at(gone)], gone = NONE, u, gone + 1


@kernel
def number_components(edges: Table, sets: Sets, part: Column) -> int:
    """Make `part` the component of each vertex that has not gone, and return their number."""
    for v in range(len(part)):
        sets[at(v), 0] = v
    for i in range(len(edges)):
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        if sets[at(u), 0] != sets[at(v), 0] and part[at(u)] != NONE and part[at(v)] != NONE:
            unite(sets, 0, u, v)
    count = 0
    for v in range(len(part)):
        if part[at(v)] != NONE:
            part[at(v)] = count if sets[at(v), 0] == v else part[at(sets[at(v), 0])]
            count += sets[at(v), 0] == v
    return count


@kernel
def _list_light(edges: Table, least: Column, limit: int, arcs: Table) -> int:
    count = 0
    for i in range(len(edges)):
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        for tail, head in ((u, v), (v, u)):
            arcs[at(count), LINK], arcs[at(count), ROOM] = pair(tail, head), edges[at(i), WEIGHT]
            count += least[at(tail)] <= limit
    return count


@kernel
def _find_starts(arcs: Table, starts: Column) -> None:
    arc = 0
    for v in range(len(starts)):
        while arc < len(arcs) and first_of(arcs[at(arc), LINK]) < v:
            arc += 1
        starts[at(v)] = arc


@kernel
def _all_listed(part: Column, left: Column, limit: int, least: Column) -> bool:
    """Whether each vertex that went had its arcs. Lowers `least` to the degrees that are `left`."""
    listed = True
    for v in range(len(part)):
        listed &= part[at(v)] != NONE or least[at(v)] <= limit
        least[at(v)] = min(least[at(v)], left[at(v)])
    return listed
