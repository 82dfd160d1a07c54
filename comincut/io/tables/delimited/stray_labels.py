"""Text in the vertex columns of an edge list that is more likely an accident than a label."""

import re
from collections.abc import Iterator

import numpy as np

from comincut.io.building.strings import Bytes, Texts
from comincut.io.origin import Origin, quote
from comincut.io.streams.text import count_lines
from comincut.primitives.pieces import first_true
from comincut.runtime.records import Column

_MISSING = {"nan", "na", "n/a", "<na>", "#n/a", "null", "none", "\\n"}
_ERROR_CELL = re.compile(rb"\n(#N/A|#NAME\?|#(DIV/0|NULL|NUM|REF|VALUE)!)[,;\t]")
_LONGEST_ERROR_CELL = 10


def without_error_cells(blocks: Iterator[bytes], origin: Origin) -> Iterator[bytes]:
    """Refuse a row that starts with a spreadsheet's error, which would pass for a comment."""
    tail, lines = b"\n", 0  # the line feeds before the tail
    for block in blocks:
        if (b"#" in block or b"#" in tail) and (found := _ERROR_CELL.search(text := tail + block)):
            problem = f"a vertex is missing: {found[1].decode()} is a spreadsheet's error"
            raise origin.error(problem, lines + count_lines(text[: found.end()]))
        lines += count_lines(tail) + count_lines(block)
        tail = (tail + block[-_LONGEST_ERROR_CELL:])[-_LONGEST_ERROR_CELL:]
        lines -= count_lines(tail)
        yield block


def check_among_integers(labels: Texts, strays: Column, lines: Column, origin: Origin) -> str:
    """Refuse a mark for a missing value. Of other `strays`, return a remark on the first."""
    cells = labels.take(strays).tolist()
    if (bad := first_true(np.array([cell.lower() in _MISSING for cell in cells]))) is not None:
        raise origin.error(f"a vertex is missing: {quote(cells[bad])}", lines[strays[bad] // 2])
    return (
        f"line {lines[strays[0] // 2]}: {quote(cells[0])} is not a plain integer, "
        "so all vertices are text labels"
    )


def has_comment_marks(labels: Texts) -> bool:
    initials: Bytes = labels.data[labels.offsets[:-1][np.diff(labels.offsets) > 0]]
    return bool(np.isin(initials, list(b"#%")).any())
