"""Weights as people and programs spell them in edge lists."""

import ast
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.strings import Texts
from comincut.io.fields.numerals import OTHER, PADDED, parse, weight_values
from comincut.io.fields.rows import Rows
from comincut.io.origin import Origin, quote
from comincut.io.tables.delimited.sample import is_number
from comincut.runtime.quiet import quietly
from comincut.runtime.records import Column

_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*")
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}([{other} '\xa0\u202f][0-9]{{3}})+([{mark}][0-9]+)?")
    for mark, other in (".,", ",.")
}
_SIMPLE = re.compile(r"\{'(\w+)': ([-+.\w]+)\}")


class Spelling:
    """Reads weights, and learns their decimal mark from the first that have one.

    ``1,234`` and ``1.234`` may be thousands. They are read as decimals only if the mark is the
    usual one for the delimiter, or if some other weight shows it to be the decimal mark.
    """

    def __init__(self, mark: str | None, delimiter: int, origin: Origin) -> None:
        self._mark, self._origin = mark, origin
        self._certain = mark is not None
        self._usual = "," if delimiter == ord(";") else "."

    def values(self, fields: Texts, indices: Column, lines: Column) -> NDArray[Any]:
        kinds, values = parse(fields, indices, self._mark or ".")
        if kinds.max(initial=PADDED) <= PADDED:
            return values
        if self._mark is None:
            self._learn(fields.take(indices).tolist(), lines)
        mark = self._mark or "."
        if (parse(fields, indices, mark).kinds == OTHER).any():
            cells = zip(fields.take(indices).tolist(), lines.tolist(), strict=True)
            fields = Texts.of(self._ungrouped(cell, line, mark) for cell, line in cells)
            indices = np.arange(len(fields))
        return weight_values(fields, indices, lines, self._origin, mark)

    def _learn(self, cells: list[str], lines: Column) -> None:
        doubtful = None
        for i, cell in enumerate(cells):
            if not (marks := re.findall("[.,]", cell)) or not is_number(cell):
                continue
            if _THOUSANDS.fullmatch(cell) and len(marks) == 1:
                doubtful = i if doubtful is None and marks != [self._usual] else doubtful
                self._mark = self._usual
            else:
                last = marks[-1]
                self._mark = last if marks.count(last) == 1 else ".,".replace(last, "")
                self._certain = len(marks) > 1
                return
        if doubtful is not None:
            raise self._doubt(cells[doubtful], lines[doubtful])

    def _ungrouped(self, cell: str, line: int, mark: str) -> str:
        other = ".,".replace(mark, "")
        if _GROUPED[mark].fullmatch(cell):
            if self._certain or mark in cell or cell.count(other) != 1:
                self._certain |= other in cell
                return re.sub(rf"[^-0-9{mark}]", "", cell)
        elif other not in cell or not is_number(cell):
            return cell
        raise self._doubt(cell, line)

    def _doubt(self, cell: str, line: int) -> Exception:
        if self._certain:
            problem = (
                f"weight {quote(cell)} does not have the decimal mark {self._mark!r}; see --decimal"
            )
        else:
            problem = f"weight {quote(cell)} is ambiguous; name the decimal mark with --decimal"
        return self._origin.error(problem, line)


def attribute_values(rows: Rows, key: str, delimiter: str, origin: Origin) -> NDArray[Any]:
    """One attribute from NetworkX's dictionaries. As there, an edge without it weighs 1."""
    if (rows.widths == 3).all():
        dictionaries = rows.fields.take(rows.firsts + 2).tolist()
    else:
        dictionaries = [delimiter.join(rows.cells(row)[2:]) for row in range(len(rows))]
    cells = [_attribute(dictionary, key) for dictionary in dictionaries]
    if None in cells:
        problem = f"{quote(dictionaries[cells.index(None)])} is not a dictionary of attributes"
        raise origin.error(problem, rows.lines[cells.index(None)])
    if any(not cell and text != "{}" for cell, text in zip(cells, dictionaries, strict=True)):
        origin.notice(
            f"edges with no {key!r} attribute weigh 1; choose one with --columns 1,2,NAME"
        )
    fields = Texts.of(cell or "1" for cell in cells)
    return weight_values(fields, np.arange(len(cells)), rows.lines, origin)


def _attribute(dictionary: str, key: str) -> str | None:
    """The text of a value, empty if the key is absent, or `None` if this is no dictionary."""
    if simple := _SIMPLE.fullmatch(dictionary):
        return simple[2] if simple[1] == key else ""
    return "" if dictionary == "{}" else _parsed_attribute(dictionary, key)


def _parsed_attribute(dictionary: str, key: str) -> str | None:
    try:
        with quietly():
            tree = ast.parse(dictionary, mode="eval").body  # parsed, never run
        if not isinstance(tree, ast.Dict):
            return None
        for name, value in zip(tree.keys, tree.values, strict=True):
            if isinstance(name, ast.Constant) and name.value == key:
                if isinstance(value, ast.Call) and len(value.args) == 1 and not value.keywords:
                    value = value.args[0]  # np.float64(3.0), Decimal('0.1')
                return (ast.get_source_segment(dictionary, value) or "").strip("'\"") or None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    return ""
