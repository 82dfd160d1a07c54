"""The columns of a batch report, and its rows as lines of text."""

import csv
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

from comincut.io.results.csv_cells import csv_line, unescape

# The header line is the format's version: a report is continued only under the same one.
COLUMNS = (
    *("graph", "status", "error", "n", "m", "value", "smaller_side"),
    *("certified", "failure_probability", "trees", "engine", "seed"),
    *("solve_seconds", "scratch_bytes"),
    *("algorithm", "M", "B", "policy", "accesses", "misses", "bound_ratio"),
    *("family", "settings", "notices", "version", "run", "stamp"),
)
HEADER = csv_line(COLUMNS)

Row: TypeAlias = dict[str, str]

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff]")
_LONGEST_CELL = 8000  # characters, well within what spreadsheets and Python's `csv` accept


def make_row(values: Mapping[str, object]) -> Row:
    r"""A cell for every column. None holds a line break, so a row is always one line.

    >>> row = make_row({"graph": "a\nb", "n": 5})
    >>> print(row["graph"], row["n"], row["m"] == "")
    a\nb 5 True
    """
    texts = ("" if values.get(column) is None else str(values[column]) for column in COLUMNS)
    cells = (_UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text) for text in texts)
    return {column: cell[:_LONGEST_CELL] for column, cell in zip(COLUMNS, cells, strict=True)}


def format_row(row: Row) -> bytes:
    return csv_line(row[column] for column in COLUMNS).encode()


def parse_row(line: bytes) -> Row | None:
    """The row on a line, or `None` if there is no whole one."""
    try:
        (cells,) = csv.reader([line.decode("utf-8-sig")], strict=True)
        return dict(zip(COLUMNS, map(unescape, cells), strict=True))
    except (ValueError, csv.Error):
        return None


def is_report(path: Path) -> bool:
    """Whether a regular file starts with a report's header, perhaps as a spreadsheet saved it."""
    try:
        with path.open("rb") as file:
            first = parse_row(file.readline(2 * len(HEADER)))
    except OSError:
        return False
    return first is not None and tuple(first.values()) == COLUMNS
