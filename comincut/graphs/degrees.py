"""Weighted degrees."""

from collections.abc import Callable

import numpy as np

from comincut.graphs.endpoints import at_each_end
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.fetching import fetched
from comincut.primitives.forms import semi_external_form
from comincut.primitives.random_writes import spare_heap
from comincut.primitives.scan import add_into, filled
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table, first_of, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace

_STRETCH = 1 << 15  # edges that are still in the processor's cache after their check


def _degrees_directly(graph: Graph, work: Workspace) -> Column:
    if "degree" not in graph.noted and graph.n * WORD > work.direct_writes:
        note_degrees(graph, work)
    if (noted := graph.noted.pop("degree", None)) is not None:
        return noted
    degree = filled(graph.n, 0, work)
    for low, high in work.writable_ranges(degree):
        heaviest = _add_at_both_ends(graph.edges, low, high, degree)
        if high == graph.n:
            graph.noted["heaviest"] = heaviest
    return degree


@semi_external_form(_degrees_directly)
def degrees(graph: Graph, work: Workspace) -> Column:
    """The weight of the edges at each vertex. Costs O(sort(m)) misses."""
    degree = filled(graph.n, 0, work)
    at_each_end(_add_at_first_ends, graph.edges, work, degree)
    return degree


def note_degrees(
    graph: Graph, work: Workspace, is_sound: Callable[[int, int], bool] | None = None
) -> bool:
    """Sum the degrees on the heap in one pass, for `degrees` to hand over. False if it has not.

    A check of rows that cannot be trusted yet shares the pass: ``is_sound(start, stop)`` sees each
    stretch of them first.
    """
    hands = min(work.team.hands_for(graph.m), spare_heap(work) // max(1, graph.n * WORD))
    if not hands:
        return False

    def add_share(first: int, end: int, total: Column) -> int | None:
        total.fill(0)
        heaviest = 0
        for part in fetched(graph.edges[first:end], work):
            for start in range(first + part.start, first + part.stop, _STRETCH):
                stop = min(start + _STRETCH, first + part.stop)
                if is_sound and not is_sound(start, stop):
                    return None
                edges = graph.edges[start:stop]
                heaviest = max(heaviest, _add_at_both_ends(edges, 0, graph.n, total))
        return heaviest

    calls = [(*share, work.heap_array((graph.n,), np.int64)) for share in split(graph.m, hands)]
    heaviest = [weight for weight in work.team.run(add_share, calls) if weight is not None]
    if len(heaviest) < hands:
        return False
    degree = filled(graph.n, 0, work)
    for *_, total in calls:
        add_into(degree, total, work)
    graph.noted.update(degree=degree, heaviest=max(heaviest))
    return True


@kernel
def _add_at_first_ends(edges: Table, degree: Column) -> None:
    for i in range(len(edges)):
        degree[at(first_of(edges[at(i), ENDS]))] += edges[at(i), WEIGHT]


@kernel
def _add_at_both_ends(edges: Table, low: int, high: int, degree: Column) -> int:
    """Count the edges whose second ends are from `low` up to `high`, and return the heaviest."""
    heaviest = 0
    for i in range(len(edges)):
        soon = second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS])
        prefetch(degree, min(max(soon, low), high))
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        if u >= high:
            break
        due = (low <= v) & (v < high)
        weight, heaviest = pick(due, edges[at(i), WEIGHT], 0), max(heaviest, edges[at(i), WEIGHT])
        degree[at(u)] += weight
        degree[at(pick(due, v, u))] += weight
    return heaviest
