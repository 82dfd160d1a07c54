"""Text in any common encoding and with any line ending, as UTF-8 with line feeds."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

import numpy as np

from comincut.io.limits import MAX_LINE_BYTES
from comincut.io.origin import Origin

_ENOUGH = ((1 << 16, 200), (1 << 20, 3), (MAX_LINE_BYTES, 0))  # bytes and lines that end a sample
_OPENING_BYTES = 1 << 16
_DECLARATION = re.compile(rb"<\?xml[^>]{0,40}encoding=[\"']([-\w]{1,20})")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


class Text:
    """`blocks` may be read once. `sample` is their first whole lines, or all if `whole`.

    `opening` is how they start, whether or not a line ends there.
    """

    def __init__(self, blocks: Iterator[bytes]) -> None:
        taken, size, lines, self.whole = [], 0, 0, True
        for block in blocks:
            taken.append(block)
            size, lines = size + len(block), lines + count_lines(block)
            if any(size > most and lines >= least for most, least in _ENOUGH):
                self.whole = False
                break
        head = b"".join(taken)
        self.blocks = chain(taken, blocks)
        self.sample = head if self.whole else head[: head.rfind(b"\n") + 1]
        self.opening = head[:_OPENING_BYTES].lstrip()


def decoded(raw: Iterator[bytes], origin: Origin, encoding: str | None) -> Iterator[bytes]:
    return _with_line_feeds(_as_utf8(raw, origin, encoding))


def count_lines(text: bytes) -> int:
    """The line feeds in `text`, found several times faster than by `bytes.count`."""
    return int(np.count_nonzero(np.frombuffer(text, np.uint8) == ord("\n")))


def _with_line_feeds(blocks: Iterator[bytes]) -> Iterator[bytes]:
    held = b""
    for block in blocks:
        block = held + block
        held = b"\r" if block.endswith(b"\r") else b""
        if b"\r" in block:
            block = block.removesuffix(held).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield block
    yield held and b"\n"


def _as_utf8(blocks: Iterator[bytes], origin: Origin, encoding: str | None) -> Iterator[bytes]:
    first = next(blocks, b"")
    encoding = encoding or _marked_encoding(first)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    lines = 1
    for block in chain([first], blocks, [b""]):
        last = not block
        if decoder is None and not block.isascii():
            encoding = _guess_encoding(block, origin)
            decoder = codecs.getincrementaldecoder(encoding)()
        try:
            # A byte-order mark also turns up inside files that were joined end to end.
            block = decoder.decode(block, last).replace("\ufeff", "").encode() if decoder else block
        except UnicodeError as error:
            good = block[: getattr(error, "start", 0)].decode(encoding or "ascii", "replace")
            problem = f"this is not {encoding} text; name the file's encoding with --encoding"
            raise origin.error(problem, lines + good.count("\n")) from None
        if (null := block.find(0)) >= 0:
            problem = "there is a null byte, so the file is damaged or is not text"
            raise origin.error(problem, lines + block.count(b"\n", 0, null))
        lines += count_lines(block)
        yield block


def _marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, XML's declaration or UTF-16's null bytes show."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if declared := _DECLARATION.match(head):
        with suppress(LookupError, ValueError):
            if "<?xml".encode(name := declared[1].decode()) == b"<?xml":
                return name
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 8 and min(even, odd) <= max(even, odd) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_encoding(block: bytes, origin: Origin) -> str:
    """UTF-8, unless most of what is not ASCII is not valid UTF-8."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(block)
    invalid = text.count("\ufffd") - block.count("\ufffd".encode())
    if 2 * invalid <= len(text) - len(text.encode("ascii", "ignore")):
        return "utf-8"
    origin.notice("the text is not UTF-8, and was read as Windows-1252; see --encoding")
    return "windows-1252"
