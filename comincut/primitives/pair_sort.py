"""Sorting by pairs of vertices. The semi-external engine sorts a small table by counting."""

from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import KEY, VALUE, Column, Table, second_of
from comincut.storage.workspace import Workspace

_MOST_COUNTED = 1 << 18  # rows or vertices: on more, funnelsort's threads and locality catch up
_SECOND, _FIRST = 0, 32  # the bit at which each half of a pair starts


def sort_pairs(table: Table, n: int, work: Workspace) -> Table:
    """Stably sort rows of a VALUE and a KEY that is a pair of numbers below `n`. Uses them up."""
    if max(len(table), n) > _MOST_COUNTED or table.nbytes >= work.direct_writes:
        return sort(table, work)
    spare, places = work.table(len(table), 2), work.column(n)
    _distribute(table, _SECOND, places, spare)
    _distribute(spare, _FIRST, places, table)
    return table


@kernel
def _distribute(table: Table, shift: int, places: Column, out: Table) -> None:
    for half in range(len(places)):
        places[at(half)] = 0
    for i in range(len(table)):
        places[at(second_of(table[at(i), KEY] >> shift))] += 1
    start = 0
    for half in range(len(places)):
        places[at(half)], start = start, start + places[at(half)]
    for i in range(len(table)):
        key = table[at(i), KEY]
        half = second_of(key >> shift)
        to = places[at(half)]
        out[at(to), KEY], out[at(to), VALUE], places[at(half)] = key, table[at(i), VALUE], to + 1
