"""Telling an edge list's titles and header from its edges."""

import re
from dataclasses import dataclass
from itertools import chain, pairwise

from comincut.io.fields.rows import Dialect
from comincut.io.fields.tokenizer import BLANKS
from comincut.io.options import ReadOptions
from comincut.io.tables.column_names import (
    are_positions,
    is_serial,
    is_time,
    named_ends,
    paired_ends,
    position,
)
from comincut.io.tables.delimited.sample import Sample, is_number, is_row_index
from comincut.io.tables.head import HeaderTest

_MOST_ROWS = 50
_DIGIT = re.compile("[0-9]")
_USUAL = (["source", "target"], ["from", "to"])


@dataclass(frozen=True)
class Heading:
    """The sample's first `rows` are no edges. The last may be a header of `names`."""

    rows: int = 0
    names: list[str] | None = None
    doubtful: bool = False  # the names are vertices too
    short: bool = False  # the header has no name for one column


def find_heading(sample: Sample, options: ReadOptions, is_header: HeaderTest = None) -> Heading:
    """R and pandas may leave their row index out of the header, which shifts every name."""
    if sample.rows and is_header and is_header(sample.rows[0]):
        return Heading(1, sample.rows[0])
    heading = _leading_rows(sample, options)
    last = sample.rows[heading.rows - 1] if heading.rows else []
    if len(last) != sample.width - 1 or any(map(is_number, last)):
        return heading
    known, wide = named_ends(last) or paired_ends(last), len(last) > 2
    if (known or wide) and is_row_index(sample.rows[heading.rows :]):
        return Heading(heading.rows, ["", *last], short=True)
    return Heading(heading.rows, short=True) if known and wide and not heading.names else heading


def _leading_rows(sample: Sample, options: ReadOptions) -> Heading:
    for index, row in enumerate(sample.rows[:_MOST_ROWS]):
        if _is_asked_for(row, options):
            return Heading(index + 1, row)
        if not index and _is_numbered_header(sample):
            return Heading(1, row)
        edge = _looks_like_an_edge(sample, row)
        if _has_known_names(sample, row):
            doubtful = (
                edge
                and len(row) == 2
                and _recurs(sample, index, 1 + ([*map(str.lower, row)] in _USUAL))
            )
            if not (doubtful and options.columns):
                return Heading(index + 1, row, doubtful)
        if edge and (index > 2 or _recurs(sample, index) or any(map(is_number, row[:1] + row[2:]))):
            break
    count = 0
    while count < min(len(sample.rows) - 1, _MOST_ROWS) and _stands_out(sample, count):
        count += 1
    last = sample.rows[count - 1] if count else []
    return Heading(count, last if _spans_table(sample, last) else None)


def commented_header(text: bytes, sample: Sample) -> list[str] | None:
    """The column names in the comments above the first edge, as SNAP and NumPy write them."""
    comments = text.split(b"\n", sample.lines[0] - 1)[:-1][-_MOST_ROWS:]
    for comment in reversed(comments):
        for delimiter in (sample.dialect.delimiter, BLANKS, ord(",")):
            for names in Sample.of(comment.lstrip(b"#% "), Dialect(delimiter, quoted=True)).rows:
                if len(names) != sample.width or any(map(is_number, names)):
                    continue
                ends = named_ends(names) or paired_ends(names)
                no_sentence = delimiter != BLANKS or is_time(names[0]) or is_serial(names[0])
                if ends == (0, 1) or (ends and no_sentence) or any(map(is_time, names[2:3])):
                    return names
    return None


def _is_asked_for(row: list[str], options: ReadOptions) -> bool:
    wanted = [name for name in options.columns or () if not name.strip().isdigit()]
    return bool(wanted) and all(position(name, row) is not None for name in wanted)


def _has_known_names(sample: Sample, row: list[str]) -> bool:
    if len(row) > 2 and not row[0] and _is_frame_header(row[1:]):
        return True
    aligned = sample.dialect.delimiter != BLANKS or len(row) == sample.width
    attributes = any(is_number(cell) or cell.startswith("{") for cell in row)
    return aligned and not attributes and named_ends(row) is not None


def _is_frame_header(names: list[str]) -> bool:
    """Whether these can be the names that follow a data frame's unnamed index."""
    return are_positions(names) or (all(names) and not any(map(is_number, names)))


def _is_numbered_header(sample: Sample) -> bool:
    """Whether the first row is a data frame's default names, above text labels."""
    row = sample.rows[0]
    labelled = not sample.mostly(is_number, 0) and not sample.mostly(is_number, 1)
    return len(row) == sample.width and are_positions(row) and labelled and not _recurs(sample, 0)


def _spans_table(sample: Sample, row: list[str]) -> bool:
    if sample.dialect.delimiter == BLANKS:
        return len(row) == sample.width > 1
    return len(row) >= min(3, max(2, sample.width))


def _looks_like_an_edge(sample: Sample, row: list[str]) -> bool:
    kinds = (is_number(cell) == sample.mostly(is_number, i) for i, cell in enumerate(row))
    return len(row) == sample.width and all(kinds)


def _recurs(sample: Sample, index: int, least: int = 1) -> bool:
    """Whether `least` of a row's first two cells are vertices further down."""
    row = sample.rows[index]
    later = {cell for other in sample.rows[index + 1 :] if other != row for cell in other[:2]}
    return sum(cell in later for cell in row[:2] if cell) >= least


def _stands_out(sample: Sample, index: int) -> bool:
    """Whether a row is too unlike the later ones to be an edge."""
    row = sample.rows[index]
    if is_number(row[0]) or _recurs(sample, index):
        return False
    if len(row) < 2 or (sample.numbered and len(row) != sample.width):
        return sample.width > 1
    if is_number(row[1]):
        return False
    columns = (i for i, cell in enumerate(row) if cell and not is_number(cell))
    if any(sample.mostly(is_number, column) for column in columns):
        return True
    if len(row) > 2 and _names_columns(sample, index):
        return True
    later = (cell for other in sample.rows[index + 1 :] for cell in other[:2])
    kin = re.compile(re.escape(row[0][:-1]) + r"(\w|[0-9]+)")
    named = paired_ends(row) is not None
    return named and not any(map(is_number, row)) and not any(map(kin.fullmatch, later))


def _names_columns(sample: Sample, index: int) -> bool:
    """Whether a row of new words has a form that no later row has."""
    row = sample.rows[index]
    later = [other for other in sample.rows[index + 1 :] if other != row]
    if len(later) < 3 or any(map(is_number, row)) or {*row} & {*chain.from_iterable(later)}:
        return False
    columns = list(zip(*later, strict=False))
    if not _DIGIT.search("".join(row)) and any(all(map(_DIGIT.search, c)) for c in columns):
        return True
    stems = (name[:4] for name, after in pairwise(row) if name[:4] == after[:4])  # site_a, site_z
    cells = list(chain.from_iterable(later))
    return any(len(stem) > 3 and not any(c.startswith(stem) for c in cells) for stem in stems)
