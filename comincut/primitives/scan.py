"""Single passes over columns and tables. Each costs O(N / B) misses."""

from collections.abc import Callable
from itertools import accumulate
from typing import Any

from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

_MOST_SHARES_IN_PLACE = 4


def filled(length: int, value: int, work: Workspace) -> Column:
    """A new column of one value."""
    column = work.column(length)
    work.team.spread(_fill, length, column, value)
    return column


def counting(length: int, work: Workspace) -> Column:
    """The column 0, 1, 2 and so on."""
    column = work.column(length)
    work.team.spread(_count, length, column)
    return column


def copied(array: Table, work: Workspace) -> Table:
    """A new column or table with the same contents."""
    copy = work.array(array.shape, array.dtype)
    copy_into(copy, array, work)
    return copy


def copy_into(target: Table, source: Table, work: Workspace) -> None:
    """Overwrite the start of `target` with `source`. They must not overlap."""
    work.team.spread(_copy, source.size, target.reshape(-1), source.reshape(-1))


def add_into(total: Column, other: Column, work: Workspace) -> None:
    """Add one column to another."""
    work.team.spread(_add, len(total), total, other)


def select(
    choose: Callable[..., int],
    count: int,
    width: int,
    work: Workspace,
    *arguments: Any,
    effort: float = 1,
) -> Table:
    """A table of at most one row for each of `count` items, in their order.

    The kernel ``choose(start, stop, out, *arguments)`` writes the rows of items `start` to `stop`
    from ``out[0]`` on, and returns how many it wrote. `effort` is as for `Team.shares`.
    """
    table = work.table(count, width)
    shares = work.team.shares(count, effort)
    lengths = work.team.run(choose, [(a, b, table[a:b], *arguments) for a, b in shares])
    return _close_gaps(table, shares, lengths, work)


def compact(
    keep: Callable[[Table], int], table: Table, shares: list[tuple[int, int]], work: Workspace
) -> Table:
    """What ``keep(rows)`` moves to the front of each share, and counts. Uses up `table`."""
    lengths = work.team.run(keep, [(table[start:stop],) for start, stop in shares])
    return _close_gaps(table, shares, lengths, work)


def _close_gaps(
    table: Table, shares: list[tuple[int, int]], lengths: list[int], work: Workspace
) -> Table:
    """The first so many rows of each share of a table, together. Uses up the table."""
    *places, count = 0, *accumulate(lengths)
    width = table.shape[1]
    # In place, each move must wait for the one before it. Many threads need a table of their own.
    in_place = len(shares) <= _MOST_SHARES_IN_PLACE or count == len(table)
    target = table if in_place else work.table(count, width)
    moves = [
        (0, length * width, target[place:].reshape(-1), table[start:].reshape(-1))
        for place, (start, _), length in zip(places, shares, lengths, strict=True)
        if place < start or not in_place
    ]
    if in_place:
        for move in moves:
            _copy(*move)
    else:
        work.team.run(_copy, moves)
    return work.shrink(target, count)


def smallest(column: Column, start: int = 0) -> tuple[int, int]:
    """The least value from position `start` on, and where it first stands."""
    return _smallest(column, start)


@kernel
def item(column: Column, index: int) -> int:
    """One word of a column, read by a kernel like every other."""
    return column[index]


@kernel
def total(column: Column) -> int:
    """The sum of a column."""
    result = 0
    for i in range(len(column)):
        result += column[at(i)]
    return result


@kernel
def _fill(start: int, stop: int, column: Column, value: int) -> None:
    for i in range(start, stop):
        column[at(i)] = value


@kernel
def _count(start: int, stop: int, column: Column) -> None:
    for i in range(start, stop):
        column[at(i)] = i


@kernel
def _copy(start: int, stop: int, target: Column, source: Column) -> None:
    for i in range(start, stop):
        target[at(i)] = source[at(i)]


@kernel
def _add(start: int, stop: int, total: Column, other: Column) -> None:
    for i in range(start, stop):
        total[at(i)] += other[at(i)]


@kernel
def _smallest(column: Column, start: int) -> tuple[int, int]:
    least, where = column[start], start
    for i in range(start + 1, len(column)):
        value = column[i]
        if value < least:
            least, where = value, i
    return least, where
