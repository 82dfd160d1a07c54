"""The first rows of an edge list, and the delimiter that makes the most sense of them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import mode

import numpy as np

from comincut.io.fields.rows import Dialect, Rows, split_rows
from comincut.io.fields.tokenizer import ALL_COMMENTS, BLANKS
from comincut.io.limits import MAX_COLUMNS
from comincut.io.tables.column_names import named_ends

_TAB = ord("\t")
_DELIMITERS = (_TAB, *b";,|", BLANKS)  # the less likely in a label, the earlier
_ROWS = 200
_INTEGER = re.compile(r"[+-]?[0-9]+")
_ROW_NUMBER = re.compile(r"[0-9]{1,18}")
_NUMBER = re.compile(
    r"[+-]?(([0-9]+([.,][0-9]+)*\.?|[.,][0-9]+)(e[+-]?[0-9]+|d[+-][0-9]+)?|inf)", re.IGNORECASE
)


def is_integer(cell: str) -> bool:
    return bool(_INTEGER.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_row_index(rows: list[list[str]]) -> bool:
    """Whether the first cells are rising integers, and not those of a path, as in ``7 8``."""
    if len(rows) < 4 or not all(len(row) > 1 and _ROW_NUMBER.fullmatch(row[0]) for row in rows):
        return False
    chained = sum(row[1] == after[0] or row[0] == after[1] for row, after in pairwise(rows))
    rising = all(int(row[0]) < int(after[0]) for row, after in pairwise(rows))
    return rising and chained < len(rows) - 1


@dataclass(frozen=True)
class Sample:
    """Rows that are not blank, with the lines that they start on. `more` goes on past them."""

    dialect: Dialect
    rows: list[list[str]]
    lines: list[int]
    more: Rows

    @staticmethod
    def of(text: bytes, dialect: Dialect) -> "Sample":
        more = split_rows(text + b"\n", dialect)[0].filled()
        rows = more[:_ROWS]
        rows = replace(rows, widths=np.minimum(rows.widths, MAX_COLUMNS))
        rows = rows[: 2 + int(rows.widths.cumsum().searchsorted(MAX_COLUMNS))]
        cells = [rows.cells(row) for row in range(len(rows))]
        return Sample(dialect, cells, rows.lines.tolist(), more)

    def after(self, count: int) -> "Sample":
        """Without the first rows."""
        return Sample(self.dialect, self.rows[count:], self.lines[count:], self.more[count:])

    @cached_property
    def body(self) -> list[list[str]]:
        """The later rows, which titles and a header are unlikely to reach."""
        return self.rows[len(self.rows) // 2 :]

    @cached_property
    def width(self) -> int:
        return mode(map(len, self.body)) if self.rows else 0

    def mostly(self, holds: Callable[[str], bool], column: int) -> bool:
        """Whether most of the body's filled cells in a column pass a test."""
        cells = [row[column] for row in self.body if column < len(row) and row[column]]
        return 2 * sum(map(holds, cells)) > len(cells)

    @cached_property
    def numbered(self) -> bool:
        """Whether the first two columns hold integers."""
        return self.mostly(is_integer, 0) and self.mostly(is_integer, 1)

    @property
    def split_share(self) -> float:
        return sum(len(row) > 1 for row in self.body) / max(1, len(self.body))


def delimiter_mark(name: str) -> int:
    return {"tab": _TAB, "space": BLANKS}.get(name, ord(name[0]))


def best_sample(text: bytes, comments: int = ALL_COMMENTS, delimiter: str | None = None) -> Sample:
    r"""
    >>> best_sample(b"New York;Boston;3,5\n").rows
    [['New York', 'Boston', '3,5']]
    """
    if delimiter:
        return Sample.of(text, Dialect(delimiter_mark(delimiter), True, comments))
    present = (mark for mark in _DELIMITERS if mark == BLANKS or mark in text)
    samples = [Sample.of(text, Dialect(mark, True, comments)) for mark in present]
    if _TAB in text and _has_empty_fields(text, samples[0]):
        del samples[-1]
    viable: list[Sample] = []
    for sample in samples:
        sure = (other for other in viable if other.split_share == 1 and _fit(other) >= _fit(sample))
        if sample.split_share >= 0.5 and not any(_cuts_labels(sample, other) for other in sure):
            viable.append(sample)
    return max(viable, key=_merit, default=samples[-1])


def _has_empty_fields(text: bytes, tabbed: Sample) -> bool:
    """Whether lines with equally many tabs would fall out of step if a run of tabs were one gap."""
    if not any("" in row for row in tabbed.rows):
        return False
    lines = text.split(b"\n", tabbed.lines[-1])
    above = lines[max(0, tabbed.lines[0] - 2)].lstrip(b"#% ")  # it may be a header
    chosen = [above, *(lines[line - 1] for line in tabbed.lines)]
    tabs = chosen[-1].count(b"\t")
    even = all(line.count(b"\t") == tabs for line in chosen[-len(tabbed.body) :])
    words = {len(line.split()) for line in chosen if line.count(b"\t") == tabs}
    return even and len(words) > 1 and tabbed.split_share == 1


def _cuts_labels(sample: Sample, earlier: Sample) -> bool:
    """Whether a delimiter seems to lie inside the labels that an earlier one gives."""
    if earlier.dialect.delimiter == _TAB and sample.dialect.delimiter == BLANKS:
        return not sample.numbered and (earlier.width, sample.width) != (2, 3)
    mark = chr(earlier.dialect.delimiter)
    return any(mark in cell for row in sample.body for cell in row[:2])


def _fit(sample: Sample) -> tuple[bool, bool, bool]:
    """Whether there is a header, all rows are as wide, and most quotes enclose a field."""
    header = any(len(row) >= sample.width and named_ends(row[:32]) for row in sample.rows[:10])
    stray = sum(any(cell.startswith('"') for cell in row[:3]) for row in sample.rows)
    quoting = sample.dialect.delimiter == _TAB or 2 * stray < len(sample.rows)
    return header, len(set(map(len, sample.rows))) == 1, quoting


def _merit(sample: Sample) -> tuple[float, ...]:
    header, *fit = _fit(sample)
    numbered = sum(len(row) > 1 and all(map(is_integer, row[:2])) for row in sample.rows)
    weighted = sample.mostly(lambda cell: is_number(cell) or cell.startswith("{"), 2)
    even = sample.dialect.delimiter != BLANKS and len(set(map(len, sample.body))) == 1
    return (
        header,
        numbered * sample.numbered,
        *fit,
        weighted,
        sample.split_share,
        sample.width * even,
    )
