"""Which columns of a table hold the source, the target and the weight."""

import re
from dataclasses import dataclass

from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, listed, quote
from comincut.io.tables import evidence
from comincut.io.tables.column_names import (
    are_positions,
    is_identifier,
    is_time,
    position,
    weight_rank,
)
from comincut.io.tables.head import Head
from comincut.io.tables.joined_ends import are_joined
from comincut.io.tables.vertex_columns import CHOOSE, vertex_columns


@dataclass(frozen=True)
class Columns:
    """`source` and `target` are the same where one column names both."""

    source: int
    target: int
    weight: int | None

    @property
    def used(self) -> list[int]:
        return [self.source, self.target] + ([] if self.weight is None else [self.weight])


def choose_columns(head: Head, origin: Origin, options: ReadOptions) -> Columns:
    """Follow `options`, else the header, else the evidence of the first rows, and tell `origin`."""
    if options.columns:
        columns = _asked_for(options.columns[: 2 if options.unweighted else 3], head, origin)
    else:
        ends = vertex_columns(head, origin, options)
        choose = _named_weight if head.names else _unnamed_weight
        columns = Columns(*ends, None if options.unweighted else choose(head, ends, origin))
    origin.ends = head.shown(*dict.fromkeys(columns.used[:2]))
    if columns.weight is not None:
        origin.weight = f"weight in {head.shown(columns.weight)}"
    if head.names and "Type" in head.names and "Directed" in head.cells(head.names.index("Type")):
        origin.note_directed()  # as Gephi says it
    return columns


def find_columns(wanted: tuple[str, ...], head: Head, origin: Origin) -> list[int]:
    """The columns of these names, or at these positions from 1."""
    names = head.names
    if names and "0" not in wanted and are_positions([name for name in names if name]):
        names = None  # or a position would be taken for the next column's default name

    def find(name: str) -> int:
        if (found := position(name, names or ())) is not None:
            return found
        if re.fullmatch(r"\s*[0-9]{1,9}\s*", name) and 1 <= int(name) <= head.width:
            return int(name) - 1
        there = listed(names) if names else f"1 to {head.width}, with no header"
        problem = f"--columns asks for {quote(name)}, but the columns are {there}"
        raise origin.error(problem, head.place)

    return [find(name) for name in wanted]


def _asked_for(wanted: tuple[str, ...], head: Head, origin: Origin) -> Columns:
    source, target, *weight = find_columns(wanted, head, origin)
    if {source, target} & {*weight} or (source == target and not are_joined(head.cells(source))):
        raise origin.error("--columns names one column twice")
    return Columns(source, target, weight[0] if weight else None)


def _unnamed_weight(head: Head, ends: tuple[int, int], origin: Origin) -> int | None:
    """The next column or, if that holds only words, the one column of numbers after it."""
    later = [
        i for i in range(max(ends) + 1, min(head.width, max(ends) + 16)) if _is_filled(head, i)
    ]
    if not later:
        return None
    first = head.cells(later[0])
    if head.numeric[later[0]] or not evidence.are_labels(first) or any(map(_is_amount, first)):
        if len(set(first)) > 1 and len(first) > 2 and evidence.are_unix_times(first):
            origin.notice(
                f"took {head.shown(later[0])} for weights, but it may hold times; see --unweighted"
            )
        return later[0]
    numbers = [i for i in later if head.numeric[i] and not evidence.are_unix_times(head.cells(i))]
    if len(numbers) > 1:
        options = " or ".join(head.option(*ends, i) for i in numbers[:3])
        raise origin.error(f"which column is the weight? say {options}", head.place)
    if numbers:
        origin.notice(f"took {head.shown(numbers[0])} as the weight; see --columns")
    elif ends == (0, 1) and not evidence.are_dates(first):
        return later[0]  # which reading will refuse, as it may be the rest of a label
    else:
        origin.notice(f"every edge weighs 1: {head.shown(later[0])} holds no numbers")
    return numbers[0] if numbers else None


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
