"""Telling lists of neighbours from rows of edges."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from comincut.io.fields.rows import Dialect, split_rows
from comincut.io.fields.tokenizer import BLANKS
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin
from comincut.io.streams.text import Text
from comincut.io.tables.delimited.sample import delimiter_mark, is_integer, is_number
from comincut.io.tables.evidence import are_counting

_MOST_BYTES, _MOST_ROWS = 1 << 17, 4000
_LINE = re.compile(rb"(?m)^[ \t]*+([^#%\s].*+)")
_FIRST_WORD = re.compile(rb"(?m)^[ \t]*+(?=[^#%\s])([^ \t,;|\n]*+)")
_PAIRS = re.compile(rb"\w++([ \t,;|])\w++\n(?:\w++\1\w++\n)*+")
_HEAD_MARKS = {b":": rb":(\s|$)", b"->": rb"\s->(\s|$)"}
_WEIGHTED = re.compile(rb"[^\s,:]++(?:[ \t]++[^\s,:]++([,:])[0-9.]++)*+\s*")


@dataclass(frozen=True)
class Notation:
    """`head_mark` follows each line's vertex, and `weight_mark` joins a neighbour to its weight.

    A `tight` head mark has no space after it, and `bracketed` lists stand in square brackets.
    `counts_line` is 0, or a first line that is no list.
    """

    dialect: Dialect
    head_mark: bytes = b""
    tight: bool = False
    bracketed: bool = False
    weight_mark: bytes = b""
    counts_line: int = 0

    def unmarked(self, text: bytes) -> bytes:
        gap = bytes([self.dialect.delimiter or ord(" ")])
        if self.head_mark:
            for space in (b"",) if self.tight else (b" ", b"\t", b"\n"):
                text = text.replace(self.head_mark + space, gap + space)
        if self.bracketed:
            text = text.translate(None, b"[]")
        return text.replace(self.weight_mark, gap) if self.weight_mark else text


def notation_of(text: Text, options: ReadOptions) -> Notation:
    notation = _marks(_lines(text), options)
    rows, lines = _rows(text, notation)
    counted = len(rows) > 2 and len(rows[0]) <= 2 and _is_whole(text)
    if counted and rows[0][0] == str(len(rows) - 1) and not notation.head_mark:
        heads, arcs = {row[0] for row in rows[1:]}, sum(len(row) - 1 for row in rows[1:])
        again = rows[0][0] in heads
        if (again or "0" in heads) and rows[0][1:] in ([], [str(arcs)], [str(arcs // 2)]):
            return replace(notation, counts_line=lines[0])
    return notation


def are_lists(text: Text, options: ReadOptions, origin: Origin) -> bool:
    """Whether the evidence is clear. Raises `InputError` if lists and edges are both plausible."""
    if _are_plainly_edges(text):
        return False
    notation = notation_of(text, options)
    rows, lines = _rows(text, notation)
    rows, step = rows[bool(notation.counts_line) :], 1 + bool(notation.weight_mark)
    lists = {row[0]: [cell for cell in row[1::step] if cell] for row in rows}
    widths, cells = set(map(len, lists.values())), [c for row in lists.values() for c in row]
    arcs = {(head, cell) for head, row in lists.items() for cell in row if cell in lists}
    kindred = _of_one_kind([*lists, *cells])
    if notation.head_mark and not notation.tight and len(rows) > 1:
        if notation.head_mark == b"->" and (len(widths) == 1 or not kindred):
            return False  # edges, with an arrow and perhaps a weight
        return bool(arcs) or len(widths) > 1 or notation.dialect.delimiter == BLANKS
    if len(lists) < max(2, len(rows)) or not kindred or widths == {1}:
        return False
    mutual = sum((v, u) in arcs for u, v in arcs if u != v)
    closed, whole = len(arcs) == len(cells), _is_whole(text)
    symmetric = mutual == len(arcs) > 3 and (closed or not whole)
    if len(widths) > 1:
        once = closed and not mutual and all(u != v for u, v in arcs)
        ragged = max(widths) - min(widths) > 1 and not (whole and 3 * len(arcs) < len(cells))
        return symmetric or once or (ragged and (bool(arcs) or are_counting([*lists])))
    degree, plain = max(widths), not any(u == v for u, v in arcs)
    if symmetric and (degree > 2 or notation.weight_mark or len(rows) > 8):
        return True
    if len(rows) > 3 and (symmetric or (degree > 2 and closed and plain)):
        raise origin.error(
            "each line may be a vertex and its neighbours (--format adjlist) "
            "or one edge (--columns 1,2,3)",
            lines[0],
        )
    return False


def _are_plainly_edges(text: Text) -> bool:
    """The quick way out, for nearly all edge lists: plain pairs, or a vertex on two lines."""
    if _PAIRS.fullmatch(_start(text)):
        return True
    if re.search(rb"(?m)^[^#%\n]*(:\s|->)", text.opening[:256]):
        return False
    starts = _FIRST_WORD.findall(_start(text))[1 : _MOST_ROWS - 1]
    if not all(map(bytes.isdigit, starts)):  # labels may share a first word
        starts = _FIRST_WORD.findall(_start(text, 1 << 12))[1:]
    return len(set(starts[:-1])) < len(starts[:-1])


def _lines(text: Text) -> list[bytes]:
    return _LINE.findall(_start(text))[:_MOST_ROWS]


def _start(text: Text, size: int = _MOST_BYTES) -> bytes:
    """The first whole lines or, if there are none, the start of the first."""
    start = text.sample[:size] or text.opening[:size]
    return start[: start.rfind(b"\n") + 1] or start


def _is_whole(text: Text) -> bool:
    return text.whole and len(text.sample) <= _MOST_BYTES and text.sample.count(b"\n") <= _MOST_ROWS


def _rows(text: Text, notation: Notation) -> tuple[list[list[str]], list[int]]:
    rows = split_rows(notation.unmarked(_start(text) + b"\n"), notation.dialect)[0].filled()
    rows = rows[:_MOST_ROWS]
    fields, spans = (
        rows.fields.tolist(),
        zip(rows.firsts.tolist(), rows.widths.tolist(), strict=True),
    )
    return [fields[first : first + width] for first, width in spans], rows.lines.tolist()


def _marks(lines: list[bytes], options: ReadOptions) -> Notation:
    commas = any(b"," in line for line in lines)
    once = (m for m in b":" + b"\t;| " * commas if all(line.count(m) == 1 for line in lines))
    head_mark = bytes(islice(once, 1)) if lines else b""
    tight = bool(head_mark)
    for mark, pattern in _HEAD_MARKS.items():
        if lines and all(len(re.findall(pattern, line)) == 1 for line in lines):
            head_mark, tight = mark, False
    heads = [line.partition(head_mark)[0] for line in lines] if head_mark else []
    wordy = any(len(head.split()) > 1 for head in heads)
    listed = any(mark in line for line in lines for mark in b",;|\t")
    if any(re.search(rb"[{,;|]|\S\t+\S", head) for head in heads) or (wordy and not listed):
        head_mark, tight = b"", False  # the mark is in a label or an attribute
    bracketed = bool(head_mark) and all(line.rstrip().endswith(b"]") for line in lines)
    notation = Notation(Dialect(quoted=True), head_mark, tight, bracketed)
    lines = [notation.unmarked(line + b"\n") for line in lines]
    found = [_WEIGHTED.fullmatch(line) for line in lines]
    marks = {match[1] for match in found if match and match[1]}
    wide = not notation.head_mark or any(len(line.split()) > 2 for line in lines)
    if all(found) and len(marks) == 1 and wide and options.delimiter in (None, "space", "tab"):
        return replace(notation, weight_mark=marks.pop())
    if options.delimiter:
        return replace(notation, dialect=Dialect(delimiter_mark(options.delimiter), quoted=True))
    joined = b"".join(lines)
    tabbed = b"\t" in joined and not all(map(is_integer, joined.decode(errors="replace").split()))
    delimiter = next((mark for mark in b"\t" * tabbed + b";,|" if mark in joined), BLANKS)
    if (
        notation.head_mark
        and delimiter == ord("\t")
        and all(line.count(b"\t") < 2 for line in lines)
    ):
        delimiter = ord(",") if b"," in joined else BLANKS
    return replace(notation, dialect=Dialect(delimiter, quoted=True))


def _of_one_kind(cells: list[str]) -> bool:
    """Whether all are integers or none is a number, as weights beside labels would be."""
    if all(map(is_integer, cells)):
        return True
    return not any(is_number(cell) or cell.startswith("{") for cell in cells)
