"""One file's bytes, with any compression taken off."""

import os
import re
import stat
import tempfile
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import chain
from typing import IO, NamedTuple, TypeVar

from comincut.errors import StorageError
from comincut.io.limits import Allowance
from comincut.io.origin import Origin
from comincut.io.streams.compression import codec_of, damaged, decompressed
from comincut.io.streams.damage import reading_as
from comincut.io.streams.file_names import claims_compression
from comincut.progress import Progress, Report
from comincut.storage.workspace import Workspace

Result = TypeVar("Result")

_BLOCK_BYTES = 1 << 19
_FEED_BYTES = 1 << 14
_MOST_LAYERS = 3
_CONTROL_CODE = re.compile(rb"[\x01-\x08\x0e-\x19]")


class Entry(NamedTuple):
    """A file on disk or, if `packed`, in an archive. `name` is its path there."""

    name: str
    size: int
    open: Callable[[], IO[bytes]]
    packed: bool = False


@dataclass
class Intake:
    """What all the files of one input share. `done` of their `total` bytes have been read."""

    allowance: Allowance
    work: Workspace
    report: Report
    total: int = 0
    done: int = 0


class Contents:
    """To be read once, by `blocks` or as a `file`. `head` is the first block."""

    def __init__(self, entry: Entry, origin: Origin, intake: Intake, closing: ExitStack) -> None:
        self.entry, self.origin, self._intake, self._closing = entry, origin, intake, closing
        self._raw = closing.enter_context(self._guarded(entry.open))
        self.is_plain = not entry.packed and _is_regular(self._raw)
        self.blocks = self._stored()
        self.head = self._peek()
        if not entry.packed:
            self.blocks = self._earning(self.blocks, bool(codec_of(self.head)))
        for layer in range(_MOST_LAYERS):
            if codec := codec_of(self.head):
                self.is_plain = False
                self.blocks = self._counted(decompressed(self.blocks, codec, _BLOCK_BYTES, origin))
                self.head = self._peek()
            elif not layer and self._has_lost_signature():
                raise damaged("it does not start as its name says", origin)
            else:
                break

    def file(self) -> IO[bytes]:
        """The contents as a real file: the input itself if it is one, else a copy in scratch."""
        if self.is_plain:
            self._intake.allowance.earn(self.entry.size)
            self._raw.seek(0)
            return self._raw
        folder = self._intake.work.folder
        try:
            copy = self._closing.enter_context(tempfile.TemporaryFile(dir=folder))  # noqa: SIM115
            copy.writelines(self.blocks)
            copy.seek(0)
        except OSError as error:
            raise StorageError(
                f"{folder}: cannot unpack {self.origin.name} here ({error.strerror}); "
                "free some space, or choose another disk with --workdir"
            ) from None
        return copy

    def peek_at(self, offset: int, size: int) -> bytes:
        """Bytes of the contents, if they lie in the head or in a plain file."""
        if self.is_plain and offset + size > len(self.head):
            return os.pread(self._raw.fileno(), size, offset)
        return self.head[offset : offset + size]

    def _peek(self) -> bytes:
        head = next(self.blocks, b"")
        self.blocks = chain([head] if head else [], self.blocks)
        return head

    def _stored(self) -> Iterator[bytes]:
        intake = self._intake
        while block := self._guarded(lambda: self._raw.read(_BLOCK_BYTES)):
            intake.allowance.spend(len(block) * self.entry.packed)
            intake.done += len(block)
            yield block
            known = intake.done <= intake.total
            intake.report(Progress("reading", intake.done * known, intake.total if known else None))

    def _earning(self, blocks: Iterator[bytes], compressed: bool) -> Iterator[bytes]:
        """Compressed bytes count only once they have been unpacked, a little at a time."""
        allowance = self._intake.allowance
        for block in blocks:
            if not compressed:
                allowance.earn(len(block))
                yield block
                continue
            for start in range(0, len(block), _FEED_BYTES):
                yield (part := block[start : start + _FEED_BYTES])
                allowance.earn(len(part))

    def _counted(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        """Hold back what is unpacked on credit, so that no time goes into parsing a bomb."""
        allowance, held = self._intake.allowance, deque[bytes]()
        for block in blocks:
            allowance.spend(len(block))
            held.append(block)
            while held and not allowance.in_debt:
                yield held.popleft()
        yield from held

    def _has_lost_signature(self) -> bool:
        """A browser may unpack a file and keep its name, so the name alone proves nothing."""
        near = self.head[:16]
        binary = re.match(rb"PAR1|PK|ARROW|\x89HDF|\x93NUMPY|\xff\xfe|\xfe\xff", near)
        garbled = not binary and _CONTROL_CODE.search(self.head[:64])
        return claims_compression(self.entry.name) and bool(garbled)

    def _guarded(self, step: Callable[[], Result]) -> Result:
        if self.entry.packed:
            with reading_as("an archive", self.origin):
                return step()
        try:
            return step()
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise self.origin.error(f"cannot read the file ({cause})") from None


def _is_regular(file: IO[bytes]) -> bool:
    """Whether this is an ordinary file that is open at its start."""
    try:
        status = os.fstat(file.fileno())
        return stat.S_ISREG(status.st_mode) and status.st_size > 0 and not file.tell()
    except OSError:
        return False
