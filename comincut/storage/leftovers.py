"""Files that must go even if the process ends without unwinding, as from a long kernel."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_removals: dict[object, Callable[[], object]] = {}


@contextmanager
def finally_removed(remove: Callable[[], object]) -> Iterator[None]:
    """Call `remove` at the end of the block. `remove_leftovers` may call it too, at any time."""
    _removals[key := object()] = remove
    try:
        yield
    finally:
        try:
            remove()
        finally:
            del _removals[key]


def remove_leftovers() -> None:
    """Do the removals of all open blocks, innermost first, just before the process ends."""
    for remove in reversed(_removals.copy().values()):
        with suppress(Exception):
            remove()
