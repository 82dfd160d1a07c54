"""Copying a result out of scratch space, so that it does not hold all of that space for ever."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from comincut.storage.stowage import stowed
from comincut.storage.workspace import default_folder

Kept = TypeVar("Kept")
Array: TypeAlias = NDArray[Any]

_HEAP_BYTES = 1 << 20  # a smaller array is not worth a file
_PLAIN = frozenset((int, float, str, bool, tuple, type(None)))


def kept(result: Kept, folder: Path | None) -> Kept:
    """A copy of nested dataclasses, with small arrays on the heap and large ones in a new file."""
    large: dict[int, Array] = {}

    def copy_if_small(array: Array) -> Array:
        if array.nbytes <= _HEAP_BYTES or array.dtype.hasobject:
            return np.array(array)
        return large.setdefault(id(array), array)

    result = _with_arrays(result, copy_if_small)
    if not large:
        return result
    copies = dict(zip(large, stowed([*large.values()], folder or default_folder()), strict=True))
    return _with_arrays(result, lambda array: copies.get(id(array), array))


def _with_arrays(value: Any, change: Callable[[Array], Array]) -> Any:
    if isinstance(value, np.ndarray):
        return change(value)
    kind: type = type(value)
    if not (names := _field_names(kind)):
        return value
    copy: object = object.__new__(kind)  # `dataclasses.replace` would double the time
    for name in names:
        part = getattr(value, name)
        object.__setattr__(copy, name, part if type(part) in _PLAIN else _with_arrays(part, change))
    return copy


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind)) if is_dataclass(kind) else ()
