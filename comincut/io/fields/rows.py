"""Text as a stream of rows, a block of them at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from comincut.io.building.strings import Texts
from comincut.io.fields.tokenizer import ALL_COMMENTS, BLANKS, tokenize
from comincut.io.limits import MAX_LINE_BYTES
from comincut.io.origin import Origin
from comincut.io.streams.text import count_lines
from comincut.runtime.records import Column

_LONG_LINE = 1 << 16


@dataclass(frozen=True)
class Dialect:
    delimiter: int = BLANKS
    quoted: bool = False
    comments: int = ALL_COMMENTS


@dataclass(frozen=True)
class Rows:
    """Row r has ``widths[r]`` of the `fields`, from ``firsts[r]`` on, and is on ``lines[r]``."""

    fields: Texts
    firsts: Column
    widths: Column
    lines: Column

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, chosen: slice | np.typing.NDArray[np.bool_]) -> "Rows":
        return Rows(self.fields, self.firsts[chosen], self.widths[chosen], self.lines[chosen])

    def filled(self) -> "Rows":
        """The rows that are not blank."""
        return self if self.widths.all() else self[self.widths > 0]

    def cells(self, row: int) -> list[str]:
        first = self.firsts[row]
        offsets = self.fields.offsets[first : first + self.widths[row] + 1]
        return Texts(self.fields.data, offsets).tolist()

    def indices(self, *columns: int) -> Column:
        """The fields of some columns, row by row."""
        indices = np.empty(len(columns) * len(self), np.int64)
        for i, column in enumerate(columns):
            np.add(self.firsts, column, out=indices[i :: len(columns)])
        return indices

    def column(self, column: int) -> list[str]:
        """One column's cells. Those past the end of a row are empty."""
        there = self.widths > column
        fields = np.where(there, self.firsts + column, 0)
        starts, stops = self.fields.offsets[fields], self.fields.offsets[fields + there]
        data = self.fields.data[: stops.max(initial=0)].tobytes()
        bounds = zip(starts.tolist(), stops.tolist(), strict=True)
        return [data[start:stop].decode(errors="replace") for start, stop in bounds]

    def flat(self) -> tuple[Column, Column]:
        """Every field, and the row that it is in."""
        row = np.repeat(np.arange(len(self)), self.widths)
        return np.arange(len(row)) + (self.firsts + self.widths - self.widths.cumsum())[row], row


def split_rows(text: bytes, dialect: Dialect, line: int = 1) -> tuple[Rows, int, int]:
    """The rows of whole lines, with the bytes and the lines that they take up.

    >>> rows, _, _ = split_rows(b'a, "b,c"\\n', Dialect(ord(","), quoted=True))
    >>> rows.cells(0)
    ['a', 'b,c']
    """
    size, breaks = len(text), count_lines(text)
    data, offsets = np.empty(size, np.uint8), np.empty(size + 1, np.int64)
    firsts, lines = np.empty(breaks + 1, np.int64), np.empty(breaks, np.int64)
    block = np.frombuffer(text, np.uint8)[: text.rfind(b"\n") + 1]
    count, used, lines_used = tokenize(
        block, dialect.delimiter, dialect.quoted, dialect.comments, data, offsets, firsts, lines
    )
    fields = Texts(data, offsets[: firsts[count] + 1])
    rows = Rows(fields, firsts[:count], np.diff(firsts[: count + 1]), lines[:count] + line)
    return rows, used, lines_used


def rows_of(
    blocks: Iterable[bytes], dialect: Dialect, origin: Origin, *, endless: bool = False
) -> Iterator[Rows]:
    """All the rows of a text. With `endless`, a long line comes as several rows with one number."""
    rest, line, last = b"", 1, b"\n"
    for block in chain(blocks, [None]):
        if block is None:
            block = b"" if last == b"\n" else b"\n"
        last = block[-1:] or last
        rest += block
        if b"\n" in block:
            rows, used, lines = split_rows(rest, dialect, line)
            rest, line = rest[used:], line + lines
            yield rows
        elif endless and _is_long_data(rest) and (cut := _last_gap(rest, dialect)) > 0:
            yield split_rows(rest[:cut] + b"\n", dialect, line)[0]
            rest = rest[cut:]
        if len(rest) > MAX_LINE_BYTES:
            problem = f"the row is longer than the limit of {MAX_LINE_BYTES >> 20} MiB"
            raise origin.error(problem + (", or a quote is not closed" * dialect.quoted), line)
    if rest:
        raise origin.error("a quote is never closed", line)


def _is_long_data(part: bytes) -> bool:
    return len(part) > _LONG_LINE and bool(part.strip()) and not any(map(part.count, b'%#"'))


def _last_gap(part: bytes, dialect: Dialect) -> int:
    return max(map(part.rfind, [dialect.delimiter] if dialect.delimiter != BLANKS else b" \t"))


def first_row(blocks: Iterator[Rows]) -> tuple[Rows | None, Iterator[Rows]]:
    """The first row that is not blank, and all the rows after it."""
    for rows in blocks:
        if rows.widths.any():
            index = int(np.flatnonzero(rows.widths)[0])
            return rows[index : index + 1], chain([rows[index + 1 :]], blocks)
    return None, blocks
