"""The kernel that splits a block of text into rows of fields."""

from comincut.io.building.strings import Bytes
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column

BLANKS = 0  # as a delimiter: any run of spaces and tabs
NO_COMMENTS, SPACED_COMMENTS, ALL_COMMENTS = range(3)

_TAB, _NEWLINE, _SPACE, _QUOTE, _HASH, _PERCENT, _BRACE = b'\t\n "#%{'


@kernel
def tokenize(
    text: Bytes,
    delimiter: int,
    quoted: bool,
    comments: int,
    data: Bytes,
    offsets: Column,
    firsts: Column,
    lines: Column,
) -> tuple[int, int, int]:
    """Split `text`, which ends with a line feed, into fields without padding or quotes.

    Field i goes to `data` at ``offsets[i]``. Row r starts with field ``firsts[r]`` on line
    ``lines[r]``, and has no empty fields at its end. Comments are no rows. Stops before a row with
    an open quote, and returns the rows, bytes and lines that it took.
    """
    i = rows = line = fields = size = 0
    offsets[0] = firsts[0] = 0
    while i < len(text):
        row_start, first, breaks = i, fields, 1
        i, fields, size = _copy_plain(text, i, delimiter, data, offsets, fields, size)
        i, filled = _skip_padding(text, i, delimiter), fields
        if fields == first and _opens_comment(text, i, comments, delimiter):
            i, line = _line_end(text, i) + 1, line + 1
            continue
        while text[at(i)] != _NEWLINE:
            field_start = size
            if quoted and text[at(i)] == _QUOTE:
                after, end, inner = _copy_quoted(text, i + 1, delimiter, data, size)
                if _ends_field(text, after, delimiter):
                    i, size, breaks = after, end, breaks + inner
                elif inner:
                    return rows, row_start, line
            if delimiter != BLANKS:
                i, size = _copy_until(text, i, delimiter, data, size)
                i += text[at(i)] == delimiter
            elif (
                fields - first >= 2
                and size == field_start
                and _opens_comment(text, i, comments, BLANKS)
            ):
                i = _line_end(text, i)
            elif fields - first >= 2 and quoted and text[at(i)] == _BRACE:
                i, size = _copy_until(text, i, _NEWLINE, data, size)  # NetworkX's attributes
            else:
                i, size = _copy_word(text, i, data, size)
            fields += 1
            offsets[at(fields)] = size
            filled = fields if size > field_start else filled
            i = _skip_padding(text, i, delimiter)
        lines[at(rows)] = line
        i, rows, line, fields = i + 1, rows + 1, line + breaks, filled
        firsts[at(rows)] = fields
    return rows, i, line


@inline
def _copy_plain(
    text: Bytes, i: int, delimiter: int, data: Bytes, offsets: Column, fields: int, size: int
) -> tuple[int, int, int]:
    """Take fields for as long as they need no care, as nearly all do."""
    mark = delimiter or _SPACE
    while _PERCENT < text[at(i)] < _BRACE and text[at(i)] != mark:
        end, byte = i, text[at(i)]
        while byte > _SPACE and byte != mark:
            data[at(size + end - i)] = byte
            end += 1
            byte = text[at(end)]
        if byte != mark and byte != _NEWLINE and (delimiter != BLANKS or byte != _TAB):
            break
        fields, size, i = fields + 1, size + end - i, end + (byte != _NEWLINE)
        offsets[at(fields)] = size
    return i, fields, size


@inline
def _is_blank(byte: int) -> bool:
    return (byte == _SPACE) | (byte == _TAB)


@inline
def _skip_padding(text: Bytes, i: int, delimiter: int) -> int:
    while _is_blank(text[at(i)]) and text[at(i)] != delimiter:
        i += 1
    return i


@inline
def _line_end(text: Bytes, i: int) -> int:
    while text[at(i)] != _NEWLINE:
        i += 1
    return i


@inline
def _opens_comment(text: Bytes, i: int, comments: int, delimiter: int) -> bool:
    """With `SPACED_COMMENTS`, ``#python`` and ``##ing`` are labels where another field follows."""
    mark = text[at(i)]
    if comments == NO_COMMENTS or (mark != _HASH and mark != _PERCENT):
        return False
    while text[at(i)] == mark:
        i += 1
    spaced = text[at(i)] == _SPACE
    while text[at(i)] != _NEWLINE and text[at(i)] != delimiter:
        if delimiter == BLANKS and _is_blank(text[at(i)]):
            break
        i += 1
    return (comments == ALL_COMMENTS) | spaced | (text[at(i)] == _NEWLINE)


@inline
def _copy_until(text: Bytes, i: int, delimiter: int, data: Bytes, size: int) -> tuple[int, int]:
    """Copy up to the delimiter or the end of the line, less the padding there."""
    kept = size
    while text[at(i)] != delimiter and text[at(i)] != _NEWLINE:
        data[at(size)] = text[at(i)]
        size += 1
        kept = kept if _is_blank(text[at(i)]) else size
        i += 1
    return i, kept


@inline
def _copy_word(text: Bytes, i: int, data: Bytes, size: int) -> tuple[int, int]:
    """Copy up to a blank or the end of the line. One comparison settles nearly every byte."""
    byte = text[at(i)]
    while byte > _SPACE or not (_is_blank(byte) or byte == _NEWLINE):
        data[at(size)] = byte
        i, size = i + 1, size + 1
        byte = text[at(i)]
    return i, size


@inline
def _ends_field(text: Bytes, i: int, delimiter: int) -> bool:
    """Whether the quote before `i` closed a whole field. If not, the quotes are ordinary text."""
    if i == len(text):
        return False
    following = _skip_padding(text, i, delimiter)
    parted = following > i if delimiter == BLANKS else text[following] == delimiter
    return parted or text[following] == _NEWLINE


@inline
def _copy_quoted(
    text: Bytes, i: int, delimiter: int, data: Bytes, size: int
) -> tuple[int, int, int]:
    """Copy up to the closing quote, if there is one. Two quotes stand for one."""
    breaks = 0
    while i < len(text):
        if text[i] == _NEWLINE and delimiter == BLANKS:
            return len(text), size, 0
        if text[i] == _QUOTE:
            i += 1
            if text[i] != _QUOTE:
                break
        data[size] = text[i]
        breaks += text[i] == _NEWLINE
        i, size = i + 1, size + 1
    return i, size, breaks
