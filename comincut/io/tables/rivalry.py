"""Weighing a table's first two columns against another pair that looks like the ends of edges."""

from enum import Enum, auto
from typing import TypeAlias

from comincut.io.options import ReadOptions
from comincut.io.tables import evidence
from comincut.io.tables.column_names import is_serial, is_time
from comincut.io.tables.head import Head

Pair: TypeAlias = tuple[int, int]

_NO_CHANCE = 8  # loops that chance would give. It gives none once in 3,000 times


class Verdict(Enum):
    KEEP = auto()
    REMARK = auto()  # keep the first two, with a notice
    ASK = auto()
    FOLLOW = auto()  # take the rival pair, with a notice


def judge(head: Head, usual: Pair, rival: Pair, options: ReadOptions) -> tuple[Verdict, str]:
    """What to do, and the reason: what is amiss with the column that the rivals would replace."""
    column = next(column for column in usual if column not in rival)
    verdict, fault = _judge(head, column, usual, rival, options)
    return verdict, f"{head.shown(column)} {fault}"


def _judge(
    head: Head, column: int, usual: Pair, rival: Pair, options: ReadOptions
) -> tuple[Verdict, str]:
    cells, name = head.cells(column), head.name(column)
    ours, theirs = [*map(head.cells, usual)], [*map(head.cells, rival)]
    shared, contested = evidence.overlap(*ours), evidence.overlap(*theirs)
    labels = evidence.are_labels(theirs[0])
    if name is not None and is_time(name):
        return Verdict.FOLLOW, "holds times"
    if name is not None and is_serial(name) and evidence.are_distinct(cells):
        return Verdict.FOLLOW, "numbers the rows"
    if shared and not labels and evidence.are_counting(cells):
        return _numbers_among_vertices(head, ours, theirs), "may number rows"
    if shared and (not labels or evidence.are_labels(cells)) and 3 * shared >= contested:
        return Verdict.KEEP, ""
    if evidence.are_dates(cells) or evidence.are_unix_times(cells):
        sure = labels or evidence.are_sorted(cells) or evidence.is_simple(*theirs)
        return Verdict.FOLLOW if sure or _avoids_loops(theirs) else Verdict.ASK, "holds times"
    if evidence.are_arrows(cells) or cells.count("") > 1:
        return Verdict.FOLLOW, "names nothing"
    if evidence.are_distinct(cells) and not shared:
        sure = labels or evidence.are_counting(cells) or head.width > 3
        return Verdict.FOLLOW if sure else Verdict.ASK, "has an id for each row"
    if labels:
        return Verdict.ASK if head.names else Verdict.FOLLOW, "shares no values with the others"
    if evidence.are_fractions(cells):
        return Verdict.ASK, "holds fractions"
    return _among_numbers(head, cells, ours, theirs, options)


def _numbers_among_vertices(
    head: Head, ours: list[evidence.Cells], theirs: list[evidence.Cells]
) -> Verdict:
    """A first column of 1, 2, 3 is as natural in a weighted path, cycle or tree."""
    shared, contested = evidence.overlap(*ours), evidence.overlap(*theirs)
    if not evidence.loops(*ours) and (len(ours[0]) < 4 or evidence.are_counting(ours[1][:-1])):
        return Verdict.KEEP
    if not evidence.is_simple(*ours):
        return Verdict.FOLLOW if head.width > 3 or head.names else Verdict.ASK
    if contested <= shared or not evidence.is_simple(*theirs):
        return Verdict.ASK if _avoids_loops(theirs) else Verdict.REMARK
    if head.width > 3:
        return Verdict.FOLLOW
    return Verdict.REMARK if evidence.is_connected(*ours) else Verdict.ASK


def _among_numbers(
    head: Head,
    cells: evidence.Cells,
    ours: list[evidence.Cells],
    theirs: list[evidence.Cells],
    options: ReadOptions,
) -> tuple[Verdict, str]:
    """The rivals may be a bipartite list's items and weights, which are both small numbers."""
    rising = evidence.are_sorted(cells) and len(set(cells)) > 1
    stepping = rising and evidence.common_step(cells) >= 10
    if rising and _avoids_loops(theirs) and (stepping or not evidence.overlap(*ours)):
        return Verdict.FOLLOW, "rises like a time"
    weights = dict(zip(zip(*ours, strict=True), theirs[1], strict=True))
    clash = any(weights[u, v] != weight for u, v, weight in zip(*ours, theirs[1], strict=True))
    if stepping and not head.names and not evidence.loops(*theirs):
        return Verdict.ASK, "rises like a time"
    if _avoids_loops(theirs) or (clash and not options.duplicates and not options.unweighted):
        return Verdict.ASK, "shares few values with the others"
    if evidence.overlap(*ours) or evidence.loops(*theirs) or evidence.overlap(*theirs) < 0.5:
        return Verdict.KEEP, ""
    return Verdict.REMARK, "shares no values with the next two, which share many"


def _avoids_loops(pair: list[evidence.Cells]) -> bool:
    return not evidence.loops(*pair) and evidence.loops_by_chance(*pair) >= _NO_CHANCE
