"""Finding an adjacency matrix in the first rows of a table in text."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comincut.io.fields.rows import Dialect
from comincut.io.tables.column_names import are_positions, named_ends
from comincut.io.tables.delimited.sample import Sample, is_number
from comincut.io.tables.matrices import resembles_matrix

_MOST_TITLES = 10
NO_ENTRY = ("", "-", "--", "\u2013", "\u2014", "na", "n/a", "nan")
_CORNER = 40  # rows and columns that are looked at


@dataclass(frozen=True)
class Square:
    """The columns have `names`, from a header if it is `headed`. The rows start on `first_line`.

    `labelled` rows start with a name. `fits` says that the cells bear out a matrix.
    """

    dialect: Dialect
    names: list[str]
    labelled: bool
    headed: bool
    first_line: int
    titles: int
    fits: bool


def find_square(sample: Sample, whole: bool) -> Square | None:
    """The reading of a table as a square that fits best, if it can be one at all."""
    found = [
        square
        for titles in range(min(_MOST_TITLES, len(sample.rows) - 1))
        if not titles or _is_title(sample.rows[titles - 1], sample.after(titles))
        for square in _readings(sample.after(titles), titles, whole)
    ]
    return max(found, key=lambda square: square.fits, default=None)


def _is_title(row: list[str], below: Sample) -> bool:
    words = len(row) < len(below.rows[0]) and not any(map(is_number, row))
    return words or row == [str(len(below.more))]


def _readings(sample: Sample, titles: int, whole: bool) -> Iterator[Square]:
    for names, labelled, headed in _frames(sample, whole):
        n, count, rows = len(names), len(sample.more) - headed, sample.rows[headed:]
        cut_short = count < n and (not whole or (labelled and count > 2))
        if n > 1 and (count == n or cut_short) and rows:
            fits = _fits(names, rows, labelled, headed)
            yield Square(
                sample.dialect, names, labelled, headed, sample.lines[headed], titles, fits
            )


def _frames(sample: Sample, whole: bool) -> Iterator[tuple[list[str], bool, bool]]:
    """The names that the vertices may have, and whether they label the rows and the columns."""
    top, labels = sample.rows[0], [row[0] for row in sample.rows[1:]]
    if len(set(labels)) == len(labels):
        if not is_number(top[0]) and {*labels} <= {*top[1:]}:
            yield top[1:], True, True
        if max(map(len, sample.rows)) > len(top) and {*labels} <= {*top}:  # R leaves out the corner
            yield top, True, True
    if (are_positions(top) and len(sample.more) != len(top)) or not any(map(is_number, top)):
        yield top, False, True
    elif is_number(top[0]):
        yield [str(column) for column in range(len(top))], False, False
    elif whole and len(sample.more) == len(top) - 1 == len({*(names := sample.more.column(0))}):
        yield names, True, False


def _fits(names: list[str], rows: list[list[str]], labelled: bool, headed: bool) -> bool:
    """The fewer the vertices and the labels, the more the numbers have to look like a matrix's."""
    n, rows = len(names), rows[:_CORNER]
    order = [names.index(row[0]) for row in rows] if labelled else [*range(len(rows))]
    corner = _corner([row[labelled:] for row in rows], order)
    numbers = any(is_number(cell) for row in rows for cell in row[labelled:][:_CORNER])
    if corner is None or not numbers or max(map(len, rows)) > n + labelled:
        return False
    if labelled and headed:
        return n > 3 or (n == 3 and not any(map(is_number, names))) or resembles_matrix(corner)
    if headed and (named_ends(names[:32]) or (n < 4 and (corner != corner.T).any())):
        return False
    if n > 3 and (not corner.diagonal().any() or (len(rows) > 3 and (corner == corner.T).all())):
        return True
    return n > 2 and resembles_matrix(corner) and (n > 3 or not corner.diagonal().any())


def _corner(rows: list[list[str]], order: list[int]) -> NDArray[np.float64] | None:
    """The cells between the first rows' vertices, if they are numbers or empty."""
    corner = np.zeros((len(order), len(order)))
    for i, j in np.ndindex(corner.shape):
        cell = rows[i][order[j]] if order[j] < len(rows[i]) else ""
        try:
            blank = cell.lower() in NO_ENTRY or (i == j and cell.lower() in ("x", "*", "."))
            corner[i, j] = 0 if blank else float(cell.replace(",", "."))
        except ValueError:
            return None
    return corner
