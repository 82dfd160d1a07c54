"""Weighted degrees."""

from comincut.graphs.endpoints import at_each_end
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.forms import semi_external_form
from comincut.primitives.scan import filled
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


def _degrees_directly(graph: Graph, work: Workspace) -> Column:
    degree = filled(graph.n, 0, work)
    for low, high in work.writable_ranges(degree):
        _add_at_both_ends(graph.edges, low, high, degree)
    return degree


@semi_external_form(_degrees_directly)
def degrees(graph: Graph, work: Workspace) -> Column:
    """The weight of the edges at each vertex. Costs O(sort(m)) misses."""
    degree = filled(graph.n, 0, work)
    at_each_end(_add_at_first_ends, graph.edges, work, degree)
    return degree


@kernel
def _add_at_first_ends(edges: Table, degree: Column) -> None:
    for i in range(len(edges)):
        degree[at(first_of(edges[at(i), ENDS]))] += edges[at(i), WEIGHT]


@kernel
def _add_at_both_ends(edges: Table, low: int, high: int, degree: Column) -> None:
    """Count the edges whose second ends are from `low` up to `high`."""
    for i in range(len(edges)):
        soon = second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS])
        prefetch(degree, min(max(soon, low), high))
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        if u >= high:
            break
        due = (low <= v) & (v < high)
        weight = pick(due, edges[at(i), WEIGHT], 0)
        degree[at(u)] += weight
        degree[at(pick(due, v, u))] += weight
