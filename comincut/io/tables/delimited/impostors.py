"""Tables that would pass for an edge list, though their first columns are not what they seem."""

import re

from comincut.io.origin import Origin, quote
from comincut.io.tables.columns import CHOOSE
from comincut.io.tables.delimited.sample import is_number, is_row_index

Cells = list[list[str]]

_NOTATIONS = {  # each a whole row, with tabs between its cells
    "vertices in brackets; remove or quote them": r"[(\[][^)\]\t]*\t[^)\]]*[)\]].*",
    "lists of neighbours; write a row for each edge": r"[^\t]*:\t[^:]*",
    "DIMACS with no 'p' line; add one": r"[ae](\t[0-9]+){2,3}",
}
_UNIX_TIME = re.compile(r"([5-9]|1[0-9]|20)[0-9]{8}([0-9]{3})?(\.[0-9]+)?")  # 1985 to 2036
_LEAST_ROWS = 3


def question_table(
    rows: Cells, names: list[str] | None, weighted: bool, origin: Origin, place: int
) -> None:
    """Stop, or leave a notice, if these first rows may be something else."""
    if len(rows) < _LEAST_ROWS:
        return
    if kind := _other_kind(rows, names):
        raise origin.error(
            f"this looks like {kind} or, if it is an edge list, say so with --columns", place
        )
    if names or min(map(len, rows)) < 3:
        return
    if _are_triples(rows):
        raise origin.error(f"{quote(rows[0][1])} may be a relation, not a vertex; {CHOOSE}", place)
    if is_row_index(rows):
        origin.notice("took the first column for vertices, but it may number rows; see --columns")
    elif weighted and _are_times({row[2] for row in rows}):
        origin.notice("took the third column for weights, but it may hold times; see --unweighted")


def _other_kind(rows: Cells, names: list[str] | None) -> str | None:
    if _is_matrix(rows, names):
        return "an adjacency matrix; save it as Matrix Market or .npy"
    for kind, pattern in _NOTATIONS.items():
        if not names and all(re.fullmatch(pattern, "\t".join(row)) for row in rows):
            return kind
    return None


def _is_matrix(rows: Cells, names: list[str] | None) -> bool:
    """An adjacency matrix has an edge list's look: rows of numbers, or a label and numbers."""
    if names:
        labelled = all(row[0] == name for row, name in zip(rows, names[1:], strict=False))
        return labelled and len(names) > max(3, len(rows))
    square = len(rows[0]) > 3 and len(rows) <= len(rows[0]) and len(set(map(len, rows))) == 1
    return square and all(re.fullmatch(r"[0.]+(e\+00)?", row[i]) for i, row in enumerate(rows))


def _are_triples(rows: Cells) -> bool:
    """Whether the vertices stand around an arrow or a verb: ``1 -> 2``, ``ann knows bob``."""
    first, middle, last = ({row[column] for row in rows} for column in range(3))
    if middle & first or len(middle) >= len(last):
        return False
    arrows = not any(re.search(r"\w", cell) for cell in middle)
    return arrows or not any(is_number(cell) or cell.startswith("{") for cell in last)


def _are_times(cells: set[str]) -> bool:
    return len(cells) > 1 and all(map(_UNIX_TIME.fullmatch, cells))
