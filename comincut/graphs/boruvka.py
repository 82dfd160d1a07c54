"""One round of Borůvka's algorithm, by sorts and scans."""

from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import at_each_end
from comincut.graphs.graph import ENDS
from comincut.graphs.ranks import RANK
from comincut.primitives.scan import copied, counting, filled, select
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
    least, hook = filled(n, LARGEST, work), counting(n, work)
    at_each_end(_pick_least, edges, work, least, hook)
    pointer = copied(hook, work)
    _jump(pointer, work)
    count = _number_roots(hook, pointer, least, chosen)
    del least, hook
    while _jump(pointer, work):
        pass
    work.team.spread(_unmark, n, pointer)
    return Partition(pointer, count)


def _jump(pointer: Column, work: Workspace) -> int:
    """Give each vertex that has no label what its pointer leads to. Returns how many had none."""
    requests = sort(select(_ask, len(pointer), 1, work, pointer).reshape(-1), work)
    work.team.spread(_answer, len(requests), requests, pointer)
    work.team.spread(_repoint, len(requests), sort(requests, work), pointer)
    return len(requests)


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
        pointer[at(first_of(answers[at(i)]))] = second_of(answers[at(i)])


@kernel
def _number_roots(hook: Column, two_up: Column, least: Column, chosen: Column) -> int:
    """Of two vertices that picked the same edge, the lesser becomes a root, and gets a label."""
    roots = 0
    for v in range(len(hook)):
        up = pick(two_up[at(v)] == v, min(v, hook[at(v)]), two_up[at(v)])
        two_up[at(v)] = pick(up == v, _LABELLED + roots, up)
        chosen[at(v - roots)] = least[at(v)]
        roots += up == v
    return roots


@kernel
def _unmark(start: int, stop: int, pointer: Column) -> None:
    for v in range(start, stop):
        pointer[at(v)] -= _LABELLED
