"""Silencing a library's warnings without touching those of the program around us."""

import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _ByThread(threading.local):
    """Stands in a warning filter for the pattern of a message. Each thread has its own `match`."""

    pattern = "(?!)"
    match = re.compile(pattern).match


@contextmanager
def quietly() -> Iterator[None]:
    """Ignore the warnings of this thread, in this block.

    `warnings.catch_warnings` swaps the filters of all threads, and two blocks that overlap leave
    the wrong ones for good.
    """
    filters: Any = warnings.filters
    messages: Any = _ByThread()
    messages.match = re.compile("").match
    filters.insert(0, entry := ("ignore", messages, Warning, None, 0))
    try:
        yield
    finally:
        del messages.match  # someone may have copied the filters meanwhile
        with suppress(ValueError):
            filters.remove(entry)
