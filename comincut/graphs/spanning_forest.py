"""Minimum spanning forests and connected components."""

from dataclasses import dataclass

from comincut.graphs.boruvka import boruvka_round
from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import in_lookup_order, rename
from comincut.graphs.graph import EDGE_WIDTH, ENDS, Graph
from comincut.graphs.ranks import RANK, ranked_at_random
from comincut.graphs.union_find import kruskal, partition_of, singletons, unite_all
from comincut.primitives.forms import semi_external_form
from comincut.primitives.lookup import gather
from comincut.primitives.runs import WHOLE, whole_runs
from comincut.primitives.scan import compact, counting, filled, item, select
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, Column, Table
from comincut.storage.workspace import Workspace

_BASE_CASE = 64  # vertices
_SAMPLES = 1024
_TOGETHER = 32  # samples from one place: each place may cost a read from disk


@dataclass(frozen=True)
class Forest:
    """The ranks of a forest's edges, in no order, and the vertices of each of its trees."""

    ranks: Column
    trees: Partition


def minimum_spanning_forest(n: int, edges: Table, work: Workspace) -> Forest:
    """The forest of least ranks. The ranked edges must be sorted, and are left as they are.

    A few edges for each vertex, those of least rank, settle most of the forest. Nearly all the
    others then turn out to be loops, unsorted. Costs O(sort(m) log n) misses at the worst.
    """
    chosen = work.column(n)
    steps: list[Partition] = []
    left, per_vertex = n, 2
    while len(edges) and left > 1:
        limit = _rank_near(per_vertex * left, edges, work)
        steps.append(_span(left, edges, limit, chosen[n - left :], work))
        left, per_vertex = steps[-1].count, 2 * per_vertex
        if limit == LARGEST or left == 1:
            break
        edges = in_lookup_order(rename(edges, steps[-1].label, work), work)
    return Forest(work.shrink(chosen, n - left), _compose(n, steps, work))


def _components_directly(graph: Graph, work: Workspace) -> Partition:
    sets = singletons(graph.n, 1, work)
    unite_all(sets, graph.edges)
    return partition_of(sets, 0, work)


@semi_external_form(_components_directly)
def components(graph: Graph, work: Workspace) -> Partition:
    """The connected components. The weights play no part, and parallel edges do no harm."""
    if graph.n <= _BASE_CASE:
        return _components_directly(graph, work)
    return minimum_spanning_forest(graph.n, ranked_at_random(graph.edges, 0, work), work).trees


def _rank_near(count: int, edges: Table, work: Workspace) -> int:
    """A rank with about `count` edges up to it, or `LARGEST` if that is a good part of them."""
    if len(edges) <= max(_SAMPLES, 3 * count // 2):
        return LARGEST
    sample = work.column(_SAMPLES)
    _sample(edges, sample)
    return item(sort(sample, work), _SAMPLES * count // len(edges))


def _span_directly(n: int, edges: Table, limit: int, chosen: Column, work: Workspace) -> Partition:
    queue = sort(select(_up_to, len(edges), EDGE_WIDTH, work, edges, limit, True), work)
    sets = singletons(n, 1, work)
    kruskal(sets, queue, chosen)
    return partition_of(sets, 0, work)


@semi_external_form(_span_directly)
def _span(n: int, edges: Table, limit: int, chosen: Column, work: Workspace) -> Partition:
    """Join vertices by the forest of the edges up to rank `limit`, and list its ranks."""
    steps: list[Partition] = []
    left = n
    edges = select(_up_to, len(edges), EDGE_WIDTH, work, edges, limit, False)
    while len(edges) and left > _BASE_CASE:
        steps.append(boruvka_round(left, edges, chosen[n - left :], work))
        left = steps[-1].count
        edges = sort(rename(edges, steps[-1].label, work), work)
        edges = compact(_drop_parallel, edges, whole_runs(edges, WHOLE, work), work)
    if len(edges):
        steps.append(_span_directly(left, edges, limit, chosen[n - left :], work))
    return _compose(n, steps, work)


def _compose(n: int, steps: list[Partition], work: Workspace) -> Partition:
    """The partition of `n` vertices that a series of contractions leads to."""
    if not steps:
        return Partition(counting(n, work), n)
    label, count = steps[-1].label, steps[-1].count
    if count == 1 and len(steps) > 1:
        return Partition(filled(n, 0, work), 1)
    for step in reversed(steps[:-1]):
        label = gather(label, step.label, work)
    return Partition(label, count)


@kernel
def _sample(edges: Table, sample: Column) -> None:
    for i in range(len(sample)):
        sample[i] = edges[len(edges) * (i - i % _TOGETHER) // len(sample) + i % _TOGETHER, RANK]


@kernel
def _up_to(start: int, stop: int, out: Table, edges: Table, limit: int, rank_first: bool) -> int:
    count = 0
    for i in range(start, stop):
        both, rank = edges[at(i), ENDS], edges[at(i), RANK]
        out[at(count), ENDS], out[at(count), RANK] = (rank, both) if rank_first else (both, rank)
        count += rank <= limit
    return count


@kernel
def _drop_parallel(edges: Table) -> int:
    """Keep the least of each set of parallel edges."""
    last, previous, least = -1, -1, LARGEST
    for i in range(len(edges)):
        current, rank = edges[at(i), ENDS], edges[at(i), RANK]
        least = min(least, rank) if current == previous else rank
        last += current != previous
        edges[at(last), ENDS], edges[at(last), RANK] = current, least
        previous = current
    return last + 1
