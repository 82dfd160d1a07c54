"""A table, whatever holds it: text, Parquet, a workbook, arrays or a frame."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from numpy.typing import NDArray

from comincut.io.building.strings import Texts
from comincut.io.tables.head import Head
from comincut.runtime.records import Column


class Piece(Protocol):
    """Some rows of a table. The cells of several columns come row by row, in one array."""

    @property
    def places(self) -> Column: ...

    def ids(self, *columns: int) -> Column | Texts:
        """Integers if all the cells are, and labels otherwise."""

    def numbers(self, column: int) -> NDArray[Any]: ...


class Table(Protocol):
    @property
    def head(self) -> Head: ...

    def pieces(self, used: Sequence[int]) -> Iterator[Piece]:
        """All the rows, once. Only the `used` columns may be asked of them."""
