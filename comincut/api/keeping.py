"""Copying a result out of scratch space, so that it does not hold all of that space for ever."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import fields, is_dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from comincut.storage.workspace import Workspace

Kept = TypeVar("Kept")

_HEAP_BYTES = 1 << 20  # a smaller array is not worth an open file


def kept(result: Kept, folder: Path | None) -> Kept:
    """A copy of nested dataclasses, with small arrays on the heap and large ones in a new file."""
    with ExitStack() as stack:
        return _copied(result, cache(lambda: stack.enter_context(Workspace(folder))))


def _copied(value: Any, home: Callable[[], Workspace]) -> Any:
    if is_dataclass(value) and not isinstance(value, type):
        parts = {part.name: _copied(getattr(value, part.name), home) for part in fields(value)}
        return replace(value, **parts)
    if not isinstance(value, np.ndarray):
        return value
    if value.nbytes <= _HEAP_BYTES:
        return np.array(value)
    array = home().array(value.shape, value.dtype)
    array[:] = value
    return array
