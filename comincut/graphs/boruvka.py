"""One round of Borůvka's algorithm, by sorts and scans."""

from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import at_each_end
from comincut.graphs.graph import ENDS
from comincut.graphs.ranks import RANK
from comincut.primitives.scan import counting, filled, select
from comincut.primitives.sort import sort
from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

_LABELLED = 1 << 31  # marks a pointer that has become its tree's number


def boruvka_round(n: int, edges: Table, chosen: Column, work: Workspace) -> Partition:
    """Join every vertex along its least edge, and list those edges' ranks in `chosen`.

    The ranked edges must be sorted. Costs O(sort(m) + sort(n) log n) misses at the worst.
    """
    least, pointer = filled(n, LARGEST, work), counting(n, work)
    at_each_end(_pick_least, edges, work, least, pointer)
    requests = _requests(pointer, work)
    _break_cycles(requests, pointer)
    count = _number_roots(pointer, least, chosen)
    del least
    while len(requests):
        work.team.spread(_answer, len(requests), requests, pointer)
        work.team.spread(_repoint, len(requests), sort(requests, work), pointer)
        requests = _requests(pointer, work)
    work.team.spread(_unmark, n, pointer)
    return Partition(pointer, count)


def _requests(pointer: Column, work: Workspace) -> Column:
    """``pair(its pointer, the vertex)`` for each vertex that has no label yet, sorted."""
    return sort(select(_ask, len(pointer), 1, work, pointer).reshape(-1), work)


@kernel
def _pick_least(edges: Table, least: Column, hook: Column) -> None:
    for i in range(len(edges)):
        both, rank = edges[at(i), ENDS], edges[at(i), RANK]
        u = at(first_of(both))
        hook[u] = pick(rank < least[u], second_of(both), hook[u])
        least[u] = min(rank, least[u])


@kernel
def _ask(start: int, stop: int, requests: Table, pointer: Column) -> int:
    count = 0
    for v in range(start, stop):
        requests[at(count), 0] = pair(pointer[at(v)], v)
        count += pointer[at(v)] < _LABELLED
    return count


@kernel
def _answer(start: int, stop: int, requests: Column, pointer: Column) -> None:
    for i in range(start, stop):
        requests[at(i)] = pair(second_of(requests[at(i)]), pointer[at(first_of(requests[at(i)]))])


@kernel
def _repoint(start: int, stop: int, answers: Column, pointer: Column) -> None:
    for i in range(start, stop):
        v = at(first_of(answers[at(i)]))
        pointer[v] = pick(pointer[v] < _LABELLED, second_of(answers[at(i)]), pointer[v])


@kernel
def _break_cycles(requests: Column, pointer: Column) -> None:
    """Of two vertices that picked the same edge, the lesser becomes a root."""
    for i in range(len(requests)):
        up, v = first_of(requests[at(i)]), second_of(requests[at(i)])
        pointer[at(up)] = pick((pointer[at(up)] == v) & (up < v), up, pointer[at(up)])


@kernel
def _number_roots(pointer: Column, least: Column, chosen: Column) -> int:
    roots = 0
    for v in range(len(pointer)):
        is_root = pointer[at(v)] == v
        pointer[at(v)] = pick(is_root, _LABELLED + roots, pointer[at(v)])
        chosen[at(v - roots)] = least[at(v)]
        roots += is_root
    return roots


@kernel
def _unmark(start: int, stop: int, pointer: Column) -> None:
    for v in range(start, stop):
        pointer[at(v)] -= _LABELLED
