"""Which column of a table holds the weight, if any does."""

import re
from collections.abc import Sequence

from comincut.io.origin import Origin, listed, quote
from comincut.io.tables import evidence
from comincut.io.tables.column_names import (
    is_identifier,
    is_time,
    weight_rank,
)
from comincut.io.tables.head import Head
from comincut.io.tables.vertex_columns import CHOOSE


def weight_column(head: Head, ends: tuple[int, int], origin: Origin) -> int | None:
    return (_named_weight if head.names else _unnamed_weight)(head, ends, origin)


def _unnamed_weight(head: Head, ends: tuple[int, int], origin: Origin) -> int | None:
    """The next column or, if that holds only words, the one column of numbers after it."""
    later = [
        i for i in range(max(ends) + 1, min(head.width, max(ends) + 16)) if _is_filled(head, i)
    ]
    if not later:
        earlier = [i for i in range(max(ends)) if i not in ends and _may_be_amounts(head, i)]
        if earlier:
            raise _which_weight(head, ends, [*earlier, None], origin)
        return None
    first = head.cells(later[0])
    counting = len(first) > 3 and first[0] in (0, 1) and evidence.are_counting(first)
    if counting and (others := [i for i in later[1:] if _may_be_amounts(head, i)]):
        raise _which_weight(head, ends, [later[0], *others], origin)
    if head.numeric[later[0]] or not evidence.are_labels(first) or any(map(_is_amount, first)):
        if len(set(first)) > 1 and len(first) > 2 and evidence.are_unix_times(first):
            origin.notice(
                f"took {head.shown(later[0])} for weights, but it may hold times; see --unweighted"
            )
        return later[0]
    numbers = [i for i in later if head.numeric[i] and not evidence.are_unix_times(head.cells(i))]
    if len(numbers) > 1:
        raise _which_weight(head, ends, numbers, origin)
    if numbers:
        origin.notice(f"took {head.shown(numbers[0])} as the weight; see --columns")
    elif ends == (0, 1) and not evidence.are_dates(first):
        return later[0]  # which reading will refuse, as it may be the rest of a label
    else:
        origin.notice(f"every edge weighs 1: {head.shown(later[0])} holds no numbers")
    return numbers[0] if numbers else None


def _which_weight(
    head: Head, ends: tuple[int, int], candidates: Sequence[int | None], origin: Origin
) -> Exception:
    options = " or ".join(head.option(*ends, column) for column in candidates[:3])
    return origin.error(f"which column, if any, is the weight? say {options}", head.place)


def _may_be_amounts(head: Head, column: int) -> bool:
    """Whether a column holds numbers that are neither times nor in order, as row numbers are."""
    cells = head.cells(column)
    timed = evidence.are_unix_times(cells) or evidence.are_sorted(cells)
    return evidence.are_numbers(cells) and not timed


def _is_filled(head: Head, column: int) -> bool:
    return head.numeric[column] or any(cell != "" for cell in head.cells(column))


def _is_amount(cell: str) -> bool:
    """Whether a cell is more likely a weight that is spelled wrongly, or missing, than a word."""
    return bool(
        re.fullmatch(r"\W?\s?\d+[.,]\d[\d.,]*\s?\D*|\W\d+|\d+\s?\W|na|n/a|null", cell.lower())
    )


def _named_weight(head: Head, ends: tuple[int, int], origin: Origin) -> int | None:
    names = head.names or ()
    others = [column for column in range(head.width) if column not in ends]
    best = max((weight_rank(names[column]) for column in others), default=0)
    if best:
        candidates = [column for column in others if weight_rank(names[column]) == best]
    else:
        candidates = [column for column in others if _may_weigh(head, column, ends)]
    if len(candidates) > 1:
        problem = f"which of {listed(names[column] for column in candidates)} is the weight?"
        raise origin.error(f"{problem} {CHOOSE}", head.place)
    if candidates and not best:
        origin.notice(f"took the column {quote(names[candidates[0]])} as the weight; see --columns")
    if not candidates and (ignored := [names[column] for column in others if names[column]]):
        origin.notice(
            f"every edge weighs 1: did not take {listed(ignored)} as the weight; see --columns"
        )
    return candidates[0] if candidates else None


def _may_weigh(head: Head, column: int, ends: tuple[int, int]) -> bool:
    name = head.name(column) or ""
    if not head.numeric[column] or column in head.indexes or is_time(name) or is_identifier(name):
        return False
    cells = head.cells(column)
    timed = len(set(cells)) > 2 and evidence.are_unix_times(cells) and evidence.are_sorted(cells)
    return not timed and not (column < min(ends) and evidence.are_counting(cells))
