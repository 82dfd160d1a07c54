"""Output files that appear whole or not at all. Importing this module does not load Numba."""

import errno
import io
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from comincut.storage.failures import failure
from comincut.storage.leftovers import finally_removed

_DESCRIPTORS = Path("/proc/self/fd")
_STANDARD = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}
_NUMBERED = re.compile(r"/(?:dev|proc/self)/fd/([0-9]{1,9})")
_MOST_LINKS = 40
_CANNOT_SYNC = (errno.EACCES, errno.EBADF, errno.EINVAL, errno.ENOSYS, errno.ENOTSUP)


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """A binary file that takes the name `path` only if the block ends without an error.

    An `OSError` in the block, such as a full disk, is raised as a `StorageError`. A device or a
    pipe cannot be replaced, and is written directly.
    """
    try:
        if (descriptor := _descriptor_named(path)) is not None:
            # Opened again by name, a file would have a second position, and be written over.
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            with os.fdopen(descriptor, "wb", closefd=False) as file:
                yield file
        elif is_stream(path):
            with path.open("ab") as file:
                yield file
        else:
            with _replacement(Path(os.path.realpath(path))) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise failure(path, "write the file", error) from None


@contextmanager
def atomic_text(path: Path) -> Iterator[TextIO]:
    """Like `atomic_file`, for UTF-8 text. Line endings are left as written."""
    with atomic_file(path) as file:
        text = io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="")
        yield text
        text.detach()


def is_stream(path: Path) -> bool:
    """Whether a path names a device, a pipe or an open descriptor, and so cannot be replaced."""
    return _descriptor_named(path) is not None or (path.exists() and not path.is_file())


def sync_folder(folder: Path) -> None:
    """Make a folder's names, as they now stand, outlast a power cut, where the system can."""
    try:
        descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
    except OSError as error:
        if error.errno not in _CANNOT_SYNC:
            raise


def _descriptor_named(path: Path) -> int | None:
    """The descriptor of this process that a path, or a link to one, stands for."""
    for _ in range(_MOST_LINKS):
        name = os.path.normpath(path.absolute())
        if numbered := _NUMBERED.fullmatch(name):
            return int(numbered[1])
        if name in _STANDARD or not path.is_symlink():
            return _STANDARD.get(name)
        path = path.parent / path.readlink()
    return None


@contextmanager
def _replacement(path: Path) -> Iterator[BinaryIO]:
    draft = path.with_name(f".comincut-{secrets.token_hex(8)}.partial")
    nameless = _open_nameless(path.parent)
    with finally_removed(lambda: _discard(draft)):
        with nameless or draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
            if nameless:
                # Naming a folder, which the absolute path overrides, makes Python call linkat.
                os.link(_DESCRIPTORS / str(file.fileno()), draft, src_dir_fd=file.fileno())
        with suppress(OSError):
            shutil.copymode(path, draft)
        draft.replace(path)
    sync_folder(path.parent)


def _discard(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()


def _open_nameless(folder: Path) -> BinaryIO | None:
    """A file with no name yet, so that even `kill -9` leaves nothing, where the system has them."""
    if hasattr(os, "O_TMPFILE") and _DESCRIPTORS.is_dir():
        with suppress(OSError):
            return os.fdopen(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    return None
