"""Which two columns hold the vertices: by their names, or else the first two, unless others fit.

The two ends of edges usually share values, and seldom agree within a row. A bipartite list shares
none, so the first two columns yield only to a rival pair, and only for a reason.
"""

from itertools import combinations

from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, listed
from comincut.io.tables import evidence
from comincut.io.tables.column_names import is_serial, is_time, named_ends, paired_ends, weight_rank
from comincut.io.tables.head import Head
from comincut.io.tables.joined_ends import are_joined
from comincut.io.tables.rivalry import Pair, Verdict, judge

CHOOSE = "choose with --columns SOURCE,TARGET[,WEIGHT]"

_MOST_COLUMNS = 10  # that are looked at
_LEAST_ROWS = 3
_LEAST_OVERLAP = 0.3  # of numbers, since small ones meet by chance


def vertex_columns(head: Head, origin: Origin, options: ReadOptions) -> Pair:
    names = head.names
    if names and (ends := named_ends(names) or paired_ends(names)) and not _is_period(head, ends):
        return ends
    usable = _usable(head)
    if len(usable) < 2:
        raise origin.error("an edge needs two vertices, but there is no second column", head.place)
    usual = usable[0], usable[1]
    fit = _fit(head, usable) if len(usable) > 2 else []
    rival = _kin(head, fit, usual)
    if names and not rival and (joined := _joined(head, usable, usual)) is not None:
        origin.notice(f"took both vertices from {head.shown(joined)}; see --columns")
        return joined, joined
    rival = rival or _next_alike(head, fit, usual)
    if rival and _prevails(head, usual, rival, origin, options):
        return rival
    if _is_unfit(head, usual, len(usable) > 2):
        there = listed(names) if names else f"the {head.width} columns"
        raise origin.error(f"which of {there} are the vertices? {CHOOSE}", head.place)
    if names:
        origin.notice(f"took the {head.shown(*usual)} as the vertices; see --columns")
    return usual


def _usable(head: Head) -> list[int]:
    """The columns that are neither empty nor a frame's index, which pandas and R leave unnamed."""
    columns = list(range(min(head.width, _MOST_COLUMNS)))
    if head.width > 2 and head.name(0) == "" and not head.indexes:
        del columns[0]
    if head.width - len(head.indexes) > 1:
        columns = [column for column in columns if column not in head.indexes]
    filled = [i for i in columns if head.numeric[i] or any(cell != "" for cell in head.cells(i))]
    return filled if len(filled) > 1 else columns


def _is_period(head: Head, ends: Pair) -> bool:
    """Whether names such as ``start`` and ``end`` stand over times."""
    if head.width < 4:
        return False
    cells = head.cells(ends[0])
    starts = "start" in (head.name(ends[0]) or "").lower()
    return evidence.are_dates(cells) or (starts and evidence.are_unix_times(cells))


def _holds_times(head: Head, column: int) -> bool:
    return is_time(head.name(column) or "") or evidence.are_dates(head.cells(column))


def _fit(head: Head, usable: list[int]) -> list[int]:
    """The columns that could hold vertices, if there are enough rows to tell."""
    return [
        column
        for column in usable
        if weight_rank(head.name(column) or "") == 0
        and len(cells := head.cells(column)) >= _LEAST_ROWS
        and "" not in cells
        and not _holds_times(head, column)
        and not evidence.are_fractions(cells)
        and not evidence.are_arrows(cells)
    ]


def _kin(head: Head, fit: list[int], usual: Pair) -> Pair | None:
    """The other pair of columns that looks most like the ends of edges, if any does."""
    kinship = {pair: _kinship(head, pair) for pair in combinations(fit, 2) if pair != usual}
    return max(kinship, key=kinship.__getitem__) if any(kinship.values()) else None


def _next_alike(head: Head, fit: list[int], usual: Pair) -> Pair | None:
    """The first rows of a large graph may share nothing, so a column that is no vertex must do."""
    if len(fit) < 2:
        return None
    first, second = map(head.cells, usual)
    ticking = evidence.are_unix_times(first) and evidence.are_sorted(first)
    counting = evidence.are_labels(second) and evidence.are_counting(first)
    if (ticking or counting) and not evidence.overlap(first, second):
        fit = [column for column in fit if column != usual[0]]
    if len(fit) < 2 or (fit[0], fit[1]) == usual:
        return None
    return (fit[0], fit[1]) if evidence.are_alike(*map(head.cells, fit[:2])) else None


def _kinship(head: Head, pair: Pair) -> float:
    first, second = map(head.cells, pair)
    shared = evidence.overlap(first, second)
    if not shared or evidence.loops(first, second) > len(first) // 20:
        return 0
    if evidence.are_labels(first) and evidence.are_labels(second):
        return shared
    varied = min(len(set(first)), len(set(second))) > 1
    return shared if varied and shared >= _LEAST_OVERLAP else 0


def _prevails(head: Head, usual: Pair, rival: Pair, origin: Origin, options: ReadOptions) -> bool:
    verdict, reason = judge(head, usual, rival, options)
    if verdict == Verdict.FOLLOW:
        origin.notice(f"took the {head.shown(*rival)} as the vertices, as {reason}; see --columns")
    elif verdict == Verdict.REMARK:
        origin.notice(f"took the {head.shown(*usual)} as the vertices, but {reason}; see --columns")
    elif verdict == Verdict.ASK:
        this, that = (head.option(*pair, _next_number(head, pair)) for pair in (usual, rival))
        raise origin.error(
            f"the vertices may be in {head.shown(*usual)} ({this}) or, as {reason}, "
            f"in {head.shown(*rival)} ({that})",
            head.place,
        )
    return verdict == Verdict.FOLLOW


def _next_number(head: Head, pair: Pair) -> int | None:
    return next((i for i in range(pair[1] + 1, head.width) if head.numeric[i]), None)


def _joined(head: Head, usable: list[int], usual: Pair) -> int | None:
    """A column that names both ends, where the `usual` ones give each row a vertex of its own."""
    if len(usable) < 3 and not weight_rank(head.name(usual[1]) or ""):
        return None
    first, second = map(head.cells, usual)
    if evidence.overlap(first, second) or not any(map(evidence.are_distinct, (first, second))):
        return None
    return next((column for column in usable if are_joined(head.cells(column))), None)


def _is_unfit(head: Head, usual: Pair, has_others: bool) -> bool:
    if any(weight_rank(head.name(column) or "") > 1 for column in usual):
        return True
    if not has_others or (not head.names and evidence.overlap(*map(head.cells, usual))):
        return False
    numbered = bool(head.names) and is_serial(head.name(usual[0]) or "")
    return numbered or any(_holds_times(head, column) for column in usual)
