"""Which columns of a table hold the source, the target and the weight."""

import re
from dataclasses import dataclass

from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, listed, quote
from comincut.io.tables.column_names import (
    are_positions,
    position,
)
from comincut.io.tables.head import Head
from comincut.io.tables.joined_ends import are_joined
from comincut.io.tables.vertex_columns import vertex_columns
from comincut.io.tables.weight_column import weight_column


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
        columns = Columns(*ends, None if options.unweighted else weight_column(head, ends, origin))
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
