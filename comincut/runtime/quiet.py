"""Silencing a library's warnings without touching those of the program around us."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _OneThread:
    """Stands in a warning filter for the pattern of a message, and matches all in one thread."""

    pattern = ""

    def __init__(self) -> None:
        self.thread: int | None = threading.get_ident()

    def match(self, _: str) -> bool:
        return self.thread == threading.get_ident()


@contextmanager
def quietly() -> Iterator[None]:
    """Ignore the warnings of this thread, in this block.

    `warnings.catch_warnings` swaps the filters of all threads, and two blocks that overlap leave
    the wrong ones for good.
    """
    filters: Any = warnings.filters
    here = _OneThread()
    filters.insert(0, entry := ("ignore", here, Warning, None, 0))
    try:
        yield
    finally:
        here.thread = None  # someone may have copied the filters meanwhile
        with suppress(ValueError):
            filters.remove(entry)
