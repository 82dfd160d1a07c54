"""Runs: the rows of a sorted table that have the same key. Threads take whole ones."""

from itertools import pairwise

from comincut.runtime.kernels import kernel
from comincut.runtime.records import KEY, Table
from comincut.storage.workspace import Workspace

WHOLE, FIRST_HALF = 0, 32  # how many of a key's low bits play no part


def whole_runs(
    table: Table, ignored: int, work: Workspace, field: int = KEY, effort: int = 1
) -> list[tuple[int, int]]:
    """As `Team.shares` of the rows, but splitting no run of equal ``field >> ignored``.

    >>> with Workspace(threads=2) as work:
    ...     table = work.table(100_000, 1)
    ...     table[:70_000], table[70_000:] = 4, 5
    ...     whole_runs(table, WHOLE, work)
    [(0, 70000), (70000, 100000)]
    """
    starts = (start for start, _ in work.team.shares(len(table), effort)[1:])
    inner = {run_end(table, field, ignored, start - 1) for start in starts} - {len(table)}
    return list(pairwise([0, *sorted(inner), len(table)]))


@kernel
def run_end(table: Table, field: int, ignored: int, row: int) -> int:
    """Where the run that holds a row stops. Costs O(log N) misses."""
    return first_at_least(table, field, (table[row, field] >> ignored) + 1 << ignored, row)


@kernel
def first_at_least(table: Table, field: int, key: int, start: int) -> int:
    """The first row from `start` on whose `field` is `key` or more. Costs O(log N) misses."""
    stop = len(table)
    while start < stop:
        middle = (start + stop) // 2
        if table[middle, field] < key:
            start = middle + 1
        else:
            stop = middle
    return start
