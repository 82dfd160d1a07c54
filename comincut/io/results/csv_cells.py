"""CSV cells that a spreadsheet shows as text and never runs. Does not load Numba.

Text that starts like a formula gets an apostrophe in front. So does such text behind apostrophes
of its own, which is what makes the escape reversible. A negative number is left as it is.
"""

import re
from collections.abc import Iterable

# Spreadsheets skip leading spaces, and some read the full-width signs as the plain ones.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[-+=@\uff0d\uff0b\uff1d\uff20])")
_NEGATIVE_NUMBER = re.compile(r"'*-[0-9]+(?:\.[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^\s|\s$')


def escape(text: str) -> str:
    """The cell that holds `text`, before CSV quoting.

    >>> escape("=1+1"), escape("-7"), escape("it's")
    ("'=1+1", '-7', "it's")
    """
    return "'" + text if _is_formula(text) else text


def unescape(cell: str) -> str:
    """The text that `escape` was given.

    >>> unescape("'=1+1"), unescape("'tis")
    ('=1+1', "'tis")
    """
    return cell.removeprefix("'") if _is_formula(cell) else cell


def csv_cell(value: object) -> str:
    """A value as it stands in a CSV file: text escaped and quoted, and `None` empty."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    cell = escape(value)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def csv_line(values: Iterable[object]) -> str:
    r"""One row of a CSV file, with its line end.

    >>> csv_line(["@home", "a,b", None, 2.5])
    '\'@home,"a,b",,2.5\n'
    """
    return ",".join(map(csv_cell, values)) + "\n"


def _is_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _NEGATIVE_NUMBER.fullmatch(text)
