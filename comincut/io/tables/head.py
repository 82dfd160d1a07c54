"""What can be known of a table before it is read: its header, and its first rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from comincut.io.origin import quote

HEAD_ROWS = 1000

HeaderTest: TypeAlias = Callable[[list[str]], bool] | None
"""Tells of a first row of text that it is surely the header."""


@dataclass(frozen=True)
class Head:
    """`numeric` tells of each column, and `place` is where the table starts.

    `fetch` gives up to `HEAD_ROWS` of a column's first cells: integers, floats, strings, and ``""``
    where there is nothing. `indexes` are the columns that a data frame had for its row index.
    """

    names: Sequence[str] | None
    numeric: Sequence[bool]
    fetch: Callable[[int], list[Any]]
    place: int | None = None
    indexes: Sequence[int] = ()
    _fetched: dict[int, list[Any]] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return len(self.numeric)

    def cells(self, column: int) -> list[Any]:
        if column not in self._fetched:
            self._fetched[column] = self.fetch(column)
        return self._fetched[column]

    def name(self, column: int) -> str | None:
        return self.names[column] if self.names else None

    def shown(self, *columns: int) -> str:
        """
        >>> Head(["a", ""], [True, True], list).shown(0, 1)
        "columns 'a' and 2"
        """
        names = (quote(self.name(column) or column + 1) for column in columns)
        return f"column{'s' * (len(columns) > 1)} {' and '.join(names)}"

    def option(self, *columns: int | None) -> str:
        """The option that chooses these columns."""
        used = [column for column in columns if column is not None]
        names = [self.name(column) or "" for column in used]
        plain = all(name.isidentifier() and len(name) < 40 for name in names)
        return "--columns " + ",".join(names if plain else (str(column + 1) for column in used))


def plain_cell(value: Any) -> Any:
    """A typed table's cell as `Head.fetch` gives it."""
    if value is None or (isinstance(value, float) and value != value):
        return ""
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    return value if isinstance(value, int | str) else str(value)
