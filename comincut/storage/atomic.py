"""Output files that appear whole or not at all. Importing this module does not load Numba."""

import io
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from comincut.errors import InputError, StorageError

_DESCRIPTORS = Path("/proc/self/fd")


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """A binary file that takes the name `path` only if the block ends without an error.

    An `OSError` in the block, such as a full disk, is raised as a `StorageError`. A device or a
    pipe cannot be replaced, and is written directly.
    """
    try:
        if is_stream(path):
            with path.open("ab") as file:
                yield file
        else:
            with _replacement(Path(os.path.realpath(path))) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise StorageError(f"{path}: cannot write the file ({error.strerror or error})") from None


@contextmanager
def atomic_text(path: Path) -> Iterator[TextIO]:
    """Like `atomic_file`, for UTF-8 text. Line endings are left as written."""
    with atomic_file(path) as file:
        text = io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="")
        yield text
        text.detach()


def refuse_overwrite(output: Path, *inputs: Path) -> None:
    """Raise `InputError` if `output` is one of `inputs`, under any name."""
    for given in inputs:
        with suppress(OSError):
            if output.is_file() and output.samefile(given):
                raise InputError(f"{output}: this is the input file; choose another name")


def is_stream(path: Path) -> bool:
    """Whether a path names a device, a pipe or an open descriptor, and so cannot be replaced."""
    descriptor = str(path).startswith(("/dev/std", "/dev/fd/"))
    return descriptor or (path.exists() and not path.is_file())


@contextmanager
def _replacement(path: Path) -> Iterator[BinaryIO]:
    draft = path.with_name(f".comincut-{secrets.token_hex(8)}.partial")
    nameless = _open_nameless(path.parent)
    try:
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
    finally:
        with suppress(OSError):
            draft.unlink()


def _open_nameless(folder: Path) -> BinaryIO | None:
    """A file with no name yet, so that even `kill -9` leaves nothing, where the system has them."""
    if hasattr(os, "O_TMPFILE") and _DESCRIPTORS.is_dir():
        with suppress(OSError):
            return os.fdopen(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    return None
