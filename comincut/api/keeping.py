"""Copying a result out of scratch space, so that it does not hold all of that space for ever."""

from contextlib import ExitStack
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np

from comincut.storage.workspace import Workspace

Kept = TypeVar("Kept")

_HEAP_BYTES = 1 << 20  # a smaller array is not worth an open file


def kept(result: Kept, folder: Path | None) -> Kept:
    """A copy of nested dataclasses, with small arrays on the heap and large ones in a new file."""
    home: Workspace | None = None

    def copy(value: Any) -> Any:
        nonlocal home
        if is_dataclass(value) and not isinstance(value, type):
            return replace(value, **{f.name: copy(getattr(value, f.name)) for f in fields(value)})
        if not isinstance(value, np.ndarray):
            return value
        if value.nbytes <= _HEAP_BYTES:
            return np.array(value)
        home = home or stack.enter_context(Workspace(folder))
        array = home.array(value.shape, value.dtype)
        array[:] = value
        return array

    with ExitStack() as stack:
        return cast(Kept, copy(result))
