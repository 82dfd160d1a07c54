"""A file or standard input as a stream of bytes, with any compression taken off."""

import bz2
import gzip
import lzma
import os
import re
import stat
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

from comincut.errors import StorageError
from comincut.io.origin import Origin
from comincut.progress import Progress, Report

STDIN = Path("-")
COMPRESSORS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}

_SIGNATURES = {".gz": rb"\x1f\x8b", ".bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", ".xz": rb"\xfd7zXZ\0"}
_HEAD_BYTES = 1 << 12
_BLOCK_BYTES = 1 << 19


def plain_suffix(path: Path) -> str:
    """The suffix that tells the format.

    >>> plain_suffix(Path("roads.CSV.gz"))
    '.csv'
    """
    return (path.with_suffix("") if path.suffix.lower() in COMPRESSORS else path).suffix.lower()


class _Peeked:
    """A stream that shows its `head` without using it up."""

    def __init__(self, stream: Any) -> None:
        self.head = self._unread = stream.read(_HEAD_BYTES)
        self._stream = stream

    def read(self, size: int) -> bytes:
        taken, self._unread = self._unread[:size], self._unread[size:]
        return taken + self._stream.read(size - len(taken))


class Source:
    """The contents of an input, to be read once: by `blocks` or as a `file`."""

    def __init__(self, raw: IO[bytes], origin: Origin, report: Report, closing: ExitStack) -> None:
        self._raw, self._origin, self._report, self._closing = raw, origin, report, closing
        self._size = _regular_size(raw)
        self._compressed = False
        with self._reading():
            self._stream = _Peeked(raw)
            for suffix, signature in _SIGNATURES.items():
                if re.match(signature, self._stream.head):
                    self._stream = _Peeked(COMPRESSORS[suffix](self._stream))
                    self._compressed = True
                    break
        self.head: bytes = self._stream.head

    def blocks(self) -> Iterator[bytes]:
        with self._reading():
            while block := self._stream.read(_BLOCK_BYTES):
                yield block
                self._report(Progress("reading", self._raw.tell() if self._size else 0, self._size))

    def file(self, folder: Path) -> IO[bytes]:
        """The contents as a real file: the input itself if it is one, else a copy in `folder`."""
        if self._size and not self._compressed:
            self._raw.seek(0)
            return self._raw
        try:
            copy = self._closing.enter_context(tempfile.TemporaryFile(dir=folder))  # noqa: SIM115
            copy.writelines(self.blocks())
            copy.seek(0)
        except OSError as error:
            raise StorageError(
                f"{folder}: cannot unpack {self._origin.name} here ({error.strerror}); "
                "free some space, or choose another disk with --workdir"
            ) from None
        return copy

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            if cause := getattr(error, "strerror", None):
                raise self._origin.error(f"cannot read the file ({cause})") from None
            problem = f"the compressed file is truncated or damaged ({error})"
            raise self._origin.error(problem) from None


@contextmanager
def open_source(path: Path, origin: Origin, report: Report) -> Iterator[Source]:
    with ExitStack() as closing:
        try:
            raw = sys.stdin.buffer if path == STDIN else closing.enter_context(path.open("rb"))
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise origin.error(f"cannot read the file ({cause})") from None
        yield Source(raw, origin, report, closing)


def _regular_size(file: IO[bytes]) -> int | None:
    """The size of an ordinary file that is open at its start."""
    try:
        status = os.fstat(file.fileno())
        return status.st_size if stat.S_ISREG(status.st_mode) and not file.tell() else None
    except OSError:
        return None
