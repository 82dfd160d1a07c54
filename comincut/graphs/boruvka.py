"""One round of Borůvka's algorithm, by sorts and scans."""

from comincut.graphs.contraction import Partition
from comincut.graphs.endpoints import mirrored
from comincut.graphs.graph import ENDS
from comincut.graphs.ranks import RANK
from comincut.primitives.lookup import gather
from comincut.primitives.scan import counting, filled
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, second_of
from comincut.storage.workspace import Workspace


def boruvka_round(n: int, edges: Table, chosen: Column, work: Workspace) -> Partition:
    """Join every vertex along its least edge, and list those edges' ranks in `chosen`.

    The ranked edges must be sorted. Costs O(sort(m) + sort(n) log n) misses at the worst.
    """
    least, hook = filled(n, LARGEST, work), counting(n, work)
    _pick_least(edges, least, hook)
    _pick_least(sort(mirrored(edges, work), work), least, hook)
    root = gather(hook, hook, work)
    _break_cycles(hook, root, least, chosen)
    del least, hook
    while not _same(root, further := gather(root, root, work)):
        root = further
    count = _number_roots(root, further)
    return Partition(gather(further, root, work), count)


@kernel
def _pick_least(edges: Table, least: Column, hook: Column) -> None:
    for i in range(len(edges)):
        both, rank = edges[at(i), ENDS], edges[at(i), RANK]
        u = at(first_of(both))
        hook[u] = second_of(both) if rank < least[u] else hook[u]
        least[u] = min(rank, least[u])


@kernel
def _break_cycles(hook: Column, two_up: Column, least: Column, chosen: Column) -> None:
    """Of two vertices that picked the same edge, the lesser becomes a root."""
    count = 0
    for v in range(len(hook)):
        if two_up[v] == v:
            two_up[v] = min(v, hook[v])
        if two_up[v] != v:
            chosen[count] = least[v]
            count += 1


@kernel
def _same(first: Column, second: Column) -> bool:
    for i in range(len(first)):  # noqa: SIM110 (kernels have no generators)
        if first[at(i)] != second[at(i)]:
            return False
    return True


@kernel
def _number_roots(root: Column, number: Column) -> int:
    count = 0
    for v in range(len(root)):
        number[at(v)] = count
        count += root[at(v)] == v
    return count
