"""The semi-external engine's list ranking: cut the cycle into sublists and walk them at once."""

from comincut.runtime.instructions import LOOKAHEAD, prefetch
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, first_of, pair, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace

_SPACING = 61  # every so many nodes start a sublist: a prime, to miss the patterns in node numbers


def rank_by_sublists(successor: Column, work: Workspace) -> Column:
    """Overwrite each node's successor with its rank."""
    count = len(successor)
    sublists = work.column(-(-count // _SPACING))
    walkers = work.column(len(sublists))
    shares = split(len(sublists), work.team.hands_for(count))
    work.team.run(_walk, [(start, stop, successor, sublists, walkers) for start, stop in shares])
    _rank_sublists(sublists)
    work.team.spread(_add_offsets, count, successor, sublists)
    return successor


@kernel
def _walk(start: int, stop: int, nodes: Column, sublists: Column, walkers: Column) -> None:
    """Give each node pair(its sublist, its offset), and each sublist pair(the next, its length).

    The walkers take turns, so that the processor waits for many of their loads at once.
    """
    for sublist in range(start, stop):
        walkers[sublist] = pair(sublist, sublist * _SPACING)
    offset = 0
    while start < stop:
        walking = start
        for i in range(start, stop):
            prefetch(nodes, second_of(walkers[at(min(i + LOOKAHEAD, stop - 1))]))
            sublist, node = first_of(walkers[at(i)]), second_of(walkers[at(i)])
            following = nodes[at(node)]
            nodes[at(node)] = pair(sublist, offset)
            if following % _SPACING:
                walkers[at(walking)] = pair(sublist, following)
                walking += 1
            else:
                sublists[at(sublist)] = pair(following // _SPACING, offset + 1)
        stop = walking
        offset += 1


@kernel
def _rank_sublists(sublists: Column) -> None:
    sublist = rank = 0
    for _ in range(len(sublists)):
        link = sublists[sublist]
        sublists[sublist] = rank
        sublist, rank = first_of(link), rank + second_of(link)


@kernel
def _add_offsets(start: int, stop: int, nodes: Column, sublists: Column) -> None:
    for i in range(start, stop):
        nodes[at(i)] = sublists[at(first_of(nodes[at(i)]))] + second_of(nodes[at(i)])
