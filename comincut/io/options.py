"""What a caller can choose about reading a graph. Importing this module does not load Numba."""

from dataclasses import dataclass
from typing import Literal, get_args

from comincut.errors import InputError

Format = Literal[
    "edgelist", "counted", "adjlist", "matrix", "metis", "pace", "dimacs", "mtx", "tntp",
    "hdf5", "parquet", "arrow", "npy", "npz", "xlsx",
    "graphml", "gexf", "gml", "pajek", "dot", "json",
]  # fmt: skip
Duplicates = Literal["once", "sum", "max", "min"]
DecimalMark = Literal[".", ","]
Delimiter = Literal[",", ";", "|", "tab", "space"]

_KINDS = {
    "format": Format,
    "duplicates": Duplicates,
    "decimal": DecimalMark,
    "delimiter": Delimiter,
}

NO_ATTRIBUTES = (
    "weight= names an edge attribute; for a table, give columns=(source, target, weight)"
)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a graph. `None` leaves a choice to the file.

    `columns` are the source, the target and perhaps the weight, each a name or a position counted
    from 1. `decimal` and `delimiter` apply to an edge list, and `encoding` to any text file.
    """

    format: Format | None = None
    columns: tuple[str, ...] | None = None
    duplicates: Duplicates | None = None
    unweighted: bool = False
    decimal: DecimalMark | None = None
    delimiter: Delimiter | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name, kind in _KINDS.items():
            if (value := getattr(self, name)) is not None and value not in get_args(kind):
                allowed = ", ".join(map(repr, get_args(kind)))
                raise InputError(f"{name} {value!r} is not one of {allowed}")
        if self.columns is not None and (len(self.columns) not in (2, 3) or "" in self.columns):
            given = ",".join(map(str, self.columns))
            raise InputError(f"columns {given!r} are not of the form SOURCE,TARGET[,WEIGHT]")
        if self.encoding is not None:
            try:
                "".encode(self.encoding)
            except (LookupError, ValueError):
                raise InputError(f"encoding {self.encoding!r} is not known") from None


def split_columns(text: str) -> tuple[str, ...]:
    """The names in the value of ``--columns``.

    >>> split_columns("from, to")
    ('from', 'to')
    """
    return tuple(name.strip() for name in text.split(","))
