"""List ranking: how many steps lead from node 0 to each node of one cycle.

Both engines shrink the cycle, rank what is left, and put the other nodes back.
"""

from comincut.primitives.hashing import random_bits
from comincut.primitives.lookup import scatter
from comincut.primitives.runs import first_at_least
from comincut.primitives.scan import compact, select
from comincut.primitives.sort import sort
from comincut.primitives.sublists import rank_by_sublists
from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import (
    KEY,
    LARGEST,
    NONE,
    VALUE,
    Column,
    Table,
    first_of,
    pair,
    second_of,
)
from comincut.storage.workspace import Workspace

# A link leads from its KEY to another node. Its VALUE is pair(that node, the steps to it).
_BASE_CASE = 64


def rank_list(successor: Column, work: Workspace) -> Column:
    """The rank of each node, given the node that follows each. Uses up `successor`.

    The oblivious engine splices out a quarter of the nodes a round, no two of them neighbours.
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
    spliced = sort(select(_choose, len(links), 2, work, links, seed), work)
    work.team.spread(_bypass, len(spliced), spliced, links)
    spliced = sort(spliced, work)
    work.team.spread(_take_shortcuts, len(spliced), spliced, links)
    return compact(_drop_bypassed, links, work.team.shares(len(links)), work), spliced


def _restore(ranks: Table, spliced: Table, work: Workspace) -> Table:
    work.team.spread(_rank_spliced, len(spliced), spliced, ranks)
    merged = work.table(len(ranks) + len(spliced), 2)
    work.team.spread(_merge, len(ranks), ranks, sort(spliced, work), merged)
    return merged


@kernel
def _link(start: int, stop: int, successor: Column, links: Table) -> None:
    for i in range(start, stop):
        links[at(i), KEY], links[at(i), VALUE] = i, pair(successor[at(i)], 1)


@kernel
def _choose(start: int, stop: int, out: Table, links: Table, seed: int) -> int:
    """Reverse each link from a node that tosses tails, as node 0 does, to one with heads."""
    count = 0
    for i in range(start, stop):
        node, link = links[at(i), KEY], links[at(i), VALUE]
        out[at(count), KEY], out[at(count), VALUE] = first_of(link), pair(node, second_of(link))
        count += _heads(seed, first_of(link)) > _heads(seed, node)
    return count


@inline
def _heads(seed: int, node: int) -> int:
    return random_bits(seed, node) & (node != 0)


@inline
def _seek(table: Table, row: int, key: int) -> int:
    """The row of a key, which is from `row` on, or anywhere if that is `NONE`."""
    if row == NONE:
        return first_at_least(table, KEY, key, 0)
    while table[at(row), KEY] != key:
        row += 1
    return row


@kernel
def _bypass(start: int, stop: int, chosen: Table, links: Table) -> None:
    """Turn each reversed link into a shortcut past its node, and clear that node's own link."""
    row = NONE
    for i in range(start, stop):
        row, behind = _seek(links, row, chosen[at(i), KEY]), chosen[at(i), VALUE]
        chosen[at(i), KEY] = first_of(behind)
        chosen[at(i), VALUE] = links[at(row), VALUE] + second_of(behind)
        links[at(row), VALUE] = 0


@kernel
def _take_shortcuts(start: int, stop: int, shortcuts: Table, links: Table) -> None:
    """Swap each shortcut with the link that it replaces."""
    row = NONE
    for i in range(start, stop):
        row, shortcut = _seek(links, row, shortcuts[at(i), KEY]), shortcuts[at(i), VALUE]
        links[at(row), VALUE], shortcuts[at(i), VALUE] = shortcut, links[at(row), VALUE]


@kernel
def _drop_bypassed(links: Table) -> int:
    kept = 0
    for i in range(len(links)):
        link = links[at(i), VALUE]
        links[at(kept), KEY], links[at(kept), VALUE] = links[at(i), KEY], link
        kept += link != 0
    return kept


@kernel
def _walk(links: Table, ranks: Table) -> None:
    node = rank = 0
    for _ in range(len(links)):
        row = _seek(links, NONE, node)
        ranks[row, KEY], ranks[row, VALUE] = node, rank
        node, rank = first_of(links[row, VALUE]), rank + second_of(links[row, VALUE])


@kernel
def _rank_spliced(start: int, stop: int, spliced: Table, ranks: Table) -> None:
    row = NONE
    for i in range(start, stop):
        row, link = _seek(ranks, row, spliced[at(i), KEY]), spliced[at(i), VALUE]
        spliced[at(i), KEY] = first_of(link)
        spliced[at(i), VALUE] = ranks[at(row), VALUE] + second_of(link)


@kernel
def _merge(start: int, stop: int, first: Table, second: Table, out: Table) -> None:
    """Each row of `first`, which has the least key of all, brings those of `second` after it."""
    i, j = start, first_at_least(second, KEY, first[start, KEY], 0)
    end = first_at_least(second, KEY, first[stop, KEY] if stop < len(first) else LARGEST, j)
    while i < stop and j < end:
        take = second[at(j), KEY] < first[at(i), KEY]
        for field in (KEY, VALUE):
            out[at(i + j), field] = pick(take, second[at(j), field], first[at(i), field])
        i, j = i + 1 - take, j + take
    rest, row, last = (first, i, stop) if i < stop else (second, j, end)
    for step in range(last - row):
        for field in (KEY, VALUE):
            out[at(i + j + step), field] = rest[at(row + step), field]
