"""Turning a library's complaint about a file into an error of ours."""

from collections.abc import Iterator
from contextlib import contextmanager

from comincut.errors import ComincutError
from comincut.io.origin import Origin
from comincut.runtime.quiet import quietly

_LONGEST_CAUSE = 160


@contextmanager
def reading_as(kind: str, origin: Origin) -> Iterator[None]:
    """A damaged file can make HDF5, Arrow and `zipfile` raise nearly any exception."""
    try:
        with quietly():
            yield
    except ComincutError:
        raise
    except Exception as error:
        cause = (
            "".join(filter(str.isprintable, str(error)))[:_LONGEST_CAUSE] or type(error).__name__
        )
        raise origin.error(f"the file is truncated, damaged or not {kind} ({cause})") from error
