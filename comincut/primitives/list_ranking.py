"""List ranking: how many steps lead from node 0 to each node of one cycle.

Both engines shrink the cycle, rank what is left, and put the other nodes back.
"""

from comincut.primitives.hashing import random_bits
from comincut.primitives.lookup import scatter
from comincut.primitives.sort import sort
from comincut.primitives.sublists import rank_by_sublists
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace

# A link leads from its KEY to another node. Its VALUE is pair(that node, the steps to it).
_BASE_CASE = 64


def rank_list(successor: Column, work: Workspace) -> Column:
    """The rank of each node, given the node that follows each. Uses up `successor`.

    The oblivious engine splices out a third of the nodes a round, no two of them neighbours.
    Costs O(sort(N)) misses.

    >>> with Workspace() as work:
    ...     successor = work.column(4)
    ...     successor[:] = [2, 0, 3, 1]
    ...     rank_list(successor, work).tolist()
    [0, 3, 1, 2]
    """
    if successor.nbytes <= work.direct_writes:
        return rank_by_sublists(successor, work)
    links = work.table(len(successor), 2)
    work.team.spread(_link, len(links), successor, links)
    del successor
    rounds: list[Table] = []
    while len(links) > _BASE_CASE:
        links, spliced = _shrink(links, len(rounds), work)
        rounds.append(spliced)
    ranks = work.table(len(links), 2)
    _walk(links, ranks)
    while rounds:
        ranks = _restore(ranks, rounds.pop(), work)
    return scatter(ranks, work)


def _shrink(links: Table, seed: int, work: Workspace) -> tuple[Table, Table]:
    """The links that remain, and the links into the nodes that were spliced out."""
    backward = work.table(len(links), 2)
    work.team.spread(_reverse, len(links), links, backward)
    backward = sort(backward, work)
    shortcuts = work.table(len(links) // 2, 2)
    kept = _splice(links, backward, shortcuts, seed)
    del backward
    shortcuts = sort(work.shrink(shortcuts, len(links) - kept), work)
    _take_shortcuts(links, shortcuts)
    return links[:kept], shortcuts


def _restore(ranks: Table, spliced: Table, work: Workspace) -> Table:
    _rank_spliced(spliced, ranks)
    merged = work.table(len(ranks) + len(spliced), 2)
    _merge(ranks, sort(spliced, work), merged)
    return merged


@kernel
def _link(start: int, stop: int, successor: Column, links: Table) -> None:
    for i in range(start, stop):
        links[at(i), KEY], links[at(i), VALUE] = i, pair(successor[at(i)], 1)


@kernel
def _reverse(start: int, stop: int, links: Table, backward: Table) -> None:
    for i in range(start, stop):
        node, link = links[at(i), KEY], links[at(i), VALUE]
        backward[at(i), KEY], backward[at(i), VALUE] = first_of(link), pair(node, second_of(link))


@kernel
def _splice(links: Table, backward: Table, shortcuts: Table, seed: int) -> int:
    """Drop each node that draws less than both neighbours, and note the link that bypasses it."""
    kept = 0
    for i in range(len(links)):
        node, ahead, behind = links[at(i), KEY], links[at(i), VALUE], backward[at(i), VALUE]
        rival = min(random_bits(seed, first_of(ahead)), random_bits(seed, first_of(behind)))
        if node and random_bits(seed, node) < rival:
            shortcuts[at(i - kept), KEY] = first_of(behind)
            shortcuts[at(i - kept), VALUE] = ahead + second_of(behind)
        else:
            links[at(kept), KEY], links[at(kept), VALUE] = node, ahead
            kept += 1
    return kept


@inline
def _seek(table: Table, row: int, key: int) -> int:
    while table[at(row), KEY] != key:
        row += 1
    return row


@kernel
def _take_shortcuts(links: Table, shortcuts: Table) -> None:
    """Swap each shortcut with the link that it replaces."""
    row = 0
    for i in range(len(shortcuts)):
        row = _seek(links, row, shortcuts[i, KEY])
        links[row, VALUE], shortcuts[i, VALUE] = shortcuts[i, VALUE], links[row, VALUE]


@kernel
def _walk(links: Table, ranks: Table) -> None:
    node = rank = 0
    for _ in range(len(links)):
        row = _seek(links, 0, node)
        ranks[row, KEY], ranks[row, VALUE] = node, rank
        node, rank = first_of(links[row, VALUE]), rank + second_of(links[row, VALUE])


@kernel
def _rank_spliced(spliced: Table, ranks: Table) -> None:
    row = 0
    for i in range(len(spliced)):
        row, link = _seek(ranks, row, spliced[i, KEY]), spliced[i, VALUE]
        spliced[i, KEY], spliced[i, VALUE] = first_of(link), ranks[row, VALUE] + second_of(link)


@kernel
def _merge(first: Table, second: Table, out: Table) -> None:
    i = j = 0
    for to in range(len(out)):
        if j == len(second) or (i < len(first) and first[at(i), KEY] < second[at(j), KEY]):
            out[at(to), KEY], out[at(to), VALUE] = first[at(i), KEY], first[at(i), VALUE]
            i += 1
        else:
            out[at(to), KEY], out[at(to), VALUE] = second[at(j), KEY], second[at(j), VALUE]
            j += 1
