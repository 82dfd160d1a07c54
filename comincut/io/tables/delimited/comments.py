"""Telling comments from rows whose first label starts with ``#`` or ``%``."""

import re
from collections.abc import Iterator
from dataclasses import replace

from comincut.io.fields.tokenizer import BLANKS, SPACED_COMMENTS
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.text import count_lines
from comincut.io.tables.delimited.heading import find_heading
from comincut.io.tables.delimited.layout import Layout
from comincut.io.tables.delimited.sample import Sample, best_sample, is_number

MARKS = ("#", "%")

_ERROR_CELL = re.compile(rb"\n(#N/A|#NAME\?|#(DIV/0|NULL|NUM|REF|VALUE)!)[,;\t]")
_LONGEST_TAIL = 1 << 12


def table_sample(text: bytes, options: ReadOptions) -> Sample:
    """Take ``#python`` for a comment, unless a header or the other rows speak for a label."""
    sample = best_sample(text, delimiter=options.delimiter)
    if sample.numbered:
        return sample
    headed = sample.dialect.delimiter != BLANKS and find_heading(sample, options).names
    if not re.search(rb"[#%][^\s#%]|[#%]\t", text):
        dialect = replace(sample.dialect, comments=SPACED_COMMENTS)
        return replace(sample, dialect=dialect) if headed else sample
    wider = best_sample(text, SPACED_COMMENTS, options.delimiter)
    return wider if headed or _has_marked_labels(wider) else sample


def _has_marked_labels(sample: Sample) -> bool:
    """Whether a target has a mark, or a marked row joins a new label to a known one."""
    rows = [row for row in sample.rows if len(row) > 1]
    marked = [row for row in rows if row[0].startswith(MARKS)]
    if any(row[1].startswith(MARKS) for row in rows):
        return True
    if len(rows) < 3:
        return False
    known = {cell for row in rows if row not in marked for cell in row[:2]}
    alike = [
        row
        for row in marked
        if len(row) == sample.width
        and all(
            is_number(row[i]) == sample.mostly(is_number, i) for i in range(2, min(len(row), 8))
        )
    ]
    joins = any(row[1] in known and row[0].lstrip("#%") not in known for row in alike)
    return joins or (len(alike) == len(rows) and sample.dialect.delimiter != BLANKS)


def watching_comments(blocks: Iterator[bytes], layout: Layout, origin: Origin) -> Iterator[bytes]:
    """Refuse a row that starts with a spreadsheet's error, and point out one that is a comment."""
    shaped: re.Pattern[bytes] | None = _shaped_comment(layout)
    tail, lines = b"\n", 0  # the last line so far, and the line feeds before it
    for block in blocks:
        if any(mark in part for mark in b"#%" for part in (tail, block)):
            text = tail + block
            if error := _ERROR_CELL.search(text):
                problem = f"a vertex is missing: {error[1].decode()} is a spreadsheet's error"
                raise origin.error(problem, lines + count_lines(text[: error.end()]))
            if shaped and _note_dropped(shaped, text, lines, layout, origin):
                shaped = None
        if (last := block.rfind(b"\n")) >= 0:
            lines, tail = lines + count_lines(block), block[last:][:_LONGEST_TAIL]
        else:
            tail += block[: _LONGEST_TAIL - len(tail)]
        yield block


def _shaped_comment(layout: Layout) -> re.Pattern[bytes]:
    """A comment with as many fields as a row. Between blanks, words in a sentence do not count."""
    dialect, more = layout.body.dialect, max(1, layout.head.width - 1)
    spaced = dialect.comments == SPACED_COMMENTS
    if dialect.delimiter == BLANKS:
        words = rf"|[^\s#%]\S*+(?:[ \t]++\S++){{{more}}}" * (not spaced)
        row = rf"(?: \d++(?:[ \t]++[-\d.]++){{{more}}}{words})[ \t]*+"
    else:
        mark = re.escape(chr(dialect.delimiter))
        row = " " * spaced + rf"[^{mark}\n]*+(?:{mark}[^{mark}\n]*+){{{more}}}"
    return re.compile(rf"\n[ ]*+([#%]++{row})(?=\n)".encode())


def _note_dropped(
    shaped: re.Pattern[bytes], text: bytes, lines: int, layout: Layout, origin: Origin
) -> bool:
    """Above the rows, only what has no space after its mark and could be labels is in doubt."""
    body, position = layout.body, 0
    above = body.lines[0] if body.lines else 0
    labelled = not body.numbered and not layout.head.names
    for found in shaped.finditer(text):
        lines, position = lines + text.count(b"\n", position, found.end()), found.end()
        comment = found[1].decode(errors="replace")
        if lines > above or (labelled and not comment.lstrip("#%").startswith(" ")):
            origin.notice(
                f"{origin.at(lines)}: {quote(comment)} has the shape of a row, but such lines were "
                "skipped as comments; put a label that starts with # or % in quotes"
            )
            return True
    return False
