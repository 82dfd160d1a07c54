"""Checking the arrays that name the ends of edges."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.names import Consecutive
from comincut.io.building.strings import Texts
from comincut.io.limits import MAX_LABEL_BYTES
from comincut.io.origin import Origin
from comincut.primitives.pieces import first_true
from comincut.runtime.records import LARGEST, Column

_MISSING = "a vertex is missing"


def interleaved(columns: Sequence[NDArray[Any]], places: Column, origin: Origin) -> Column | Texts:
    """The cells row by row, as integers or, if some are not integers, as labels."""
    columns = [_usable(column, places, origin) for column in columns]
    whole = all(column.dtype == np.int64 for column in columns)
    ends = np.empty(len(columns) * len(places), np.int64 if whole else object)
    for i, column in enumerate(columns):
        ends[i :: len(columns)] = column
    return ends if whole else Texts.of(ends.tolist())


def _usable(ends: NDArray[Any], places: Column, origin: Origin) -> NDArray[Any]:
    kind = ends.dtype.kind
    if kind == "f":
        with np.errstate(all="ignore"):
            exact = 2.0 ** min(np.finfo(ends.dtype).nmant + 1, 62)
            bad = first_true(~((ends == np.rint(ends)) & (np.abs(ends) <= exact)))
        if bad is not None:
            problem = f"vertex {ends[bad]} is not an exact integer; choose others with --columns"
            raise origin.error(_MISSING if np.isnan(ends[bad]) else problem, places[bad])
    elif kind in "OSUT" or (kind == "u" and int(ends.max()) > LARGEST):
        labels = ends.astype(object)
        for i, label in enumerate(labels.tolist()):
            if label is None or (isinstance(label, float) and label != label):
                raise origin.error(_MISSING, places[i])
            if isinstance(label, bytes) and label.decode(errors="ignore").encode() != label:
                raise origin.error("a label is not UTF-8 text", places[i])
        return labels
    elif kind not in "iu":
        raise origin.error(f"vertices must be integers or text, not {ends.dtype}")
    return ends.astype(np.int64, copy=False)


def check_labels(ends: Texts, places: Column, origin: Origin) -> None:
    lengths = np.diff(ends.offsets)
    if (bad := first_true(lengths == 0)) is not None:
        raise origin.error(_MISSING, places[bad // 2])
    if (bad := first_true(lengths > MAX_LABEL_BYTES)) is not None:
        problem = f"a label is longer than the limit of {MAX_LABEL_BYTES:,} bytes"
        raise origin.error(problem, places[bad // 2])


def check_declared(
    ends: Column | Texts, declared: Consecutive, places: Column, origin: Origin
) -> None:
    if isinstance(ends, Texts):
        raise origin.error("the vertices must be integers")
    first, last = declared.first, declared.first + declared.count - 1
    if (bad := first_true((ends < first) | (ends > last))) is not None:
        problem = f"vertex {ends[bad]} is outside the declared range, {first} to {last}"
        raise origin.error(problem, places[bad // 2])
