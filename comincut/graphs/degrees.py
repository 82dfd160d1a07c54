"""Weighted degrees."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.endpoints import at_each_end
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.primitives.forms import semi_external_form
from comincut.primitives.random_writes import spare_heap
from comincut.primitives.scan import add_into, filled
from comincut.runtime.instructions import CACHED_ROWS, LOOKAHEAD, PAGE_AHEAD, pick, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import WORD, Column, Table, first_of, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace

_STRETCH = 1 << 15  # edges that are still in the processor's cache after their check
_WORTH_SHARING = 1 << 22  # edges: on fewer, one thread is as quick
_LIGHT = 8  # a weight of which a byte holds many

Tally: TypeAlias = NDArray[np.uint8]


def _degrees_directly(graph: Graph, work: Workspace) -> Column:
    is_large = graph.m >= _WORTH_SHARING or graph.n * WORD > work.direct_writes
    if is_large and "degree" not in graph.noted:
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
    hands = min(work.team.hands_for(graph.m), spare_heap(work) // max(1, graph.n * (WORD + 1)))
    if not hands:
        return False

    def add_share(first: int, end: int, total: Column, tally: Tally) -> int | None:
        total.fill(0)
        tally.fill(0)
        heaviest = 0
        for start in range(first, end, _STRETCH):
            stop = min(start + _STRETCH, end)
            if is_sound and not is_sound(start, stop):
                return None
            if 0 < heaviest <= _LIGHT and graph.n > CACHED_ROWS:
                heaviest = max(heaviest, _tally(graph.edges[start:stop], tally, total))
            else:
                edges = graph.edges[start:stop]
                heaviest = max(heaviest, _add_at_both_ends(edges, 0, graph.n, total))
        total += tally
        return heaviest

    calls = [
        (*share, work.heap_array((graph.n,)), work.heap_array((graph.n,), np.uint8))
        for share in split(graph.m, hands)
    ]
    heaviest = [weight for weight in work.team.run(add_share, calls) if weight is not None]
    if len(heaviest) < hands:
        return False
    degree = filled(graph.n, 0, work)
    for *_, total, _ in calls:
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
    heaviest, is_part, is_far = 0, high - low < len(degree), len(degree) > CACHED_ROWS
    for i in range(len(edges)):
        prefetch(edges, i + PAGE_AHEAD)
        if is_far:
            soon = second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS])
            prefetch(degree, min(max(soon, low), high))
        both, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        u, v, heaviest = first_of(both), second_of(both), max(heaviest, weight)
        if is_part:
            if u >= high:
                break
            due = (low <= v) & (v < high)
            v, weight = pick(due, v, u), pick(due, weight, 0)
        degree[at(u)] += weight
        degree[at(v)] += weight
    return heaviest


@kernel
def _tally(edges: Table, tally: Tally, degree: Column) -> int:
    """Count at second ends in bytes, which stay in the cache, and carry into `degree`."""
    heaviest = 0
    for i in range(len(edges)):
        prefetch(tally, second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS]))
        u, v = at(first_of(edges[at(i), ENDS])), at(second_of(edges[at(i), ENDS]))
        weight, heaviest = edges[at(i), WEIGHT], max(heaviest, edges[at(i), WEIGHT])
        degree[u] += weight
        weight += tally[v]
        tally[v] = weight & 0xFF
        if weight > 0xFF:
            degree[v] += weight & ~0xFF
    return heaviest
