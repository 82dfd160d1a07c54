"""Vertices as people and programs spell them in text."""

import re

import numpy as np

from comincut.io.building.strings import Bytes, Texts
from comincut.io.fields.numerals import DECIMAL, LONG, PADDED, PLAIN, parse, weight_values
from comincut.io.fields.rows import Rows
from comincut.io.fields.tokenizer import BLANKS, SPACED_COMMENTS
from comincut.io.origin import Origin, quote
from comincut.io.results.csv_cells import unescape
from comincut.io.tables.delimited.sample import Sample, is_integer
from comincut.primitives.pieces import first_true
from comincut.runtime.records import Column

_MISSING = {"nan", "na", "n/a", "<na>", "#n/a", "null", "none", "\\n"}
_FLOAT = re.compile(r"-?[0-9]{1,18}\.0*|-?[0-9](\.[0-9]{1,30})?[eE](\+[0-9]{1,3}|[0-9]{1,2})")
_ROUNDED = re.compile(r"[1-9][.,][0-9]{2,5}E\+1[1-9]")  # as a spreadsheet shows a long number


class IdSpelling:
    """Reads the cells of some columns as integers or labels, as their first rows suggest.

    Integers that passed through floats on their way, such as ``7.0`` and ``1e+05``, are integers.
    """

    def __init__(self, body: Sample, columns: tuple[int, ...], origin: Origin) -> None:
        cells = [row[i] for row in body.rows for i in columns if i < len(row)]
        others = [cell for cell in cells if not is_integer(cell)]
        self._columns, self._dialect, self._origin = columns, body.dialect, origin
        self._numbered = 2 * len(others) < len(cells)
        self._floats = bool(others) and _are_whole_floats(others, cells)
        self._all_whole = self._floats or not others
        self._first_stray = ""

    def values(self, rows: Rows) -> Column | Texts:
        indices = rows.indices(*self._columns)
        kinds, ids = parse(rows.fields, indices)
        if not kinds.any():
            return ids
        lines = rows.lines.repeat(len(self._columns))
        if self._all_whole and self._read_floats(rows.fields, indices, kinds, ids, lines):
            return ids
        labels = rows.fields.take(indices)
        self._question(labels, np.flatnonzero(kinds), lines)
        if self._dialect.delimiter != BLANKS and ord("'") in labels.data:
            return Texts.of(map(unescape, labels.tolist()))
        return labels

    def _read_floats(
        self, fields: Texts, indices: Column, kinds: Bytes, ids: Column, lines: Column
    ) -> bool:
        """Put the whole floats in `ids`, and return whether all its cells then are integers."""
        odd = np.flatnonzero(kinds)
        short = odd[fields.lengths(indices[odd]) <= len("1.23457E+11")]
        if ord("E") in fields.data[: fields.offsets[-1]]:
            for i, cell in zip(short, fields.take(indices[short]).tolist(), strict=True):
                if _ROUNDED.fullmatch(cell):
                    problem = f"vertex {quote(cell)} seems rounded by a spreadsheet"
                    raise self._origin.error(f"{problem}; save the ids in full", lines[i])
        floats = odd[(kinds[odd] >= DECIMAL) & (kinds[odd] <= LONG)]
        if not self._floats and (
            len(floats) < len(odd) or not _are_whole_floats(fields.take(indices[odd]).tolist(), [])
        ):
            return False
        values = weight_values(fields, indices[floats], lines[floats], self._origin)
        exact = (values == np.rint(values)) & (np.abs(values) < 2**53)
        ids[floats[exact]], kinds[floats[exact]] = values[exact], PLAIN
        if (bad := first_true(kinds >= PADDED)) is not None:
            problem = f"vertex {quote(fields[indices[bad]])} is not a whole number below 2^53"
            raise self._origin.error(problem, lines[bad])
        return True

    def _question(self, labels: Texts, strays: Column, lines: Column) -> None:
        origin = self._origin
        if self._numbered:
            cells = labels.take(strays).tolist()
            if (bad := first_true(np.array([c.lower() in _MISSING for c in cells]))) is not None:
                raise origin.error(f"a vertex is missing: {quote(cells[bad])}", lines[strays[bad]])
            self._first_stray = self._first_stray or (
                f"{origin.at(lines[strays[0]])}: {quote(cells[0])} is not a plain integer, "
                "so all vertices are text labels"
            )
            origin.notice(self._first_stray)
        initials: Bytes = labels.data[labels.offsets[:-1][np.diff(labels.offsets) > 0]]
        if np.isin(initials, list(b"#%")).any():
            spaced = " and a space" * (self._dialect.comments == SPACED_COMMENTS)
            origin.notice(
                f"some labels start with # or %; a line that starts with one{spaced} is a comment, "
                "unless the label is in quotes"
            )


def _are_whole_floats(cells: list[str], beside: list[str]) -> bool:
    """A bare ``2e3`` may as well be a label, unless 2000 stands `beside` it."""
    if not all(_FLOAT.fullmatch(cell) and float(cell).is_integer() for cell in cells):
        return False
    return any("." in cell or "+" in cell or f"{float(cell):.0f}" in beside for cell in cells)
