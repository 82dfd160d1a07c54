"""From a path to the bytes of a graph, through folders, patterns, archives and compression."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cached_property, partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from comincut.io.limits import Allowance
from comincut.io.origin import Origin, listed
from comincut.io.streams.contents import Contents, Entry, Intake
from comincut.io.streams.file_names import (
    STDIN,
    files_behind,
    is_pattern,
    plain_suffix,
    split_member,
)
from comincut.io.streams.members import graph_members, is_hidden, named_member
from comincut.io.streams.text import Text, count_lines, decoded
from comincut.progress import Report, ignore
from comincut.storage.workspace import Workspace

_ARCHIVE = re.compile(rb"PK(\x03\x04|\x05\x06)|.{257}ustar[\0 ]", re.DOTALL)
_SENTENCE = re.compile(rb"(?m)^[^#%c\n].*([a-z]+,? ){3}\w+[.:!]")
_EDGE_COLUMN = re.compile(r"(?i).*(weight|source|target|capacity).*|src|dst|from|to|[uvw]")
_MOST_DEPTH = 3


class Source:
    """An input, to be read once: as `text`, as one `file`, or as the `files` of its parts.

    `first` is its first part. A zip that is a format of its own is the `archive`, and has its
    `members` and a `suffix` to match.
    `wanted` is what followed ``::`` in its name, if no archive has used it.
    """

    def __init__(self, path: Path, intake: Intake, encoding: str | None, closing: ExitStack):
        self.origin, self.allowance = intake.allowance.origin, intake.allowance
        self._intake, self._encoding, self._closing = intake, encoding, closing
        self.members: list[Entry] = []
        path, self.wanted = split_member(path)
        self._prefix = ""
        self._start(self._on_disk(path))
        for _ in range(_MOST_DEPTH):
            if self.members or len(self._parts) > 1 or not _ARCHIVE.match(self.first.head):
                break
            self._unpack()
        if self.wanted is not None and self.suffix != ".xlsx":
            raise self.origin.error("only an archive or a workbook has members to name after '::'")

    @cached_property
    def text(self) -> Text:
        return Text(self._lines())

    def file(self) -> IO[bytes]:
        if len(self._parts) > 1:
            raise self.origin.error("only text, Parquet and Arrow can be read in parts")
        return self.first.file()

    def files(self) -> Iterator[tuple[IO[bytes], Origin]]:
        return ((part.file(), part.origin) for part in self._each_part())

    def member(self, entry: Entry, closing: ExitStack) -> Contents:
        return Contents(entry, self.origin, self._intake, closing)

    def begin_part(self, part: Origin, before: int) -> None:
        """Let messages place in `part` what comes after that many lines or rows."""
        if len(self._parts) > 1:
            self.origin.parts.append((before, part.name))

    def _start(self, parts: list[Entry]) -> None:
        self._parts = [entry for entry in parts if entry.size] or parts[:1]
        self._intake.done, self._intake.total = 0, sum(entry.size for entry in parts)
        self.first = self._open(self._parts[0], self._closing)
        self.suffix = plain_suffix(PurePosixPath(self._parts[0].name))

    def _open(self, entry: Entry, closing: ExitStack) -> Contents:
        origin = self.origin
        if len(self._parts) > 1:
            origin = Origin(self._prefix + entry.name, notices=origin.notices)
        return Contents(entry, origin, self._intake, closing)

    def _each_part(self) -> Iterator[Contents]:
        yield self.first
        for entry in self._parts[1:]:
            with ExitStack() as closing:
                yield self._open(entry, closing)

    def _lines(self) -> Iterator[bytes]:
        lines = 0
        for part in self._each_part():
            self.begin_part(part.origin, lines)
            last = b"\n"
            for block in decoded(part.blocks, part.origin, self._encoding):
                lines += count_lines(block) if self.origin.parts else 0
                last = block[-1:] or last
                yield block
            if last != b"\n":
                lines += 1
                yield b"\n"

    def _on_disk(self, path: Path) -> list[Entry]:
        if path == STDIN:
            stdin: Any = partial(nullcontext, sys.stdin.buffer)
            return [Entry("", _size(sys.stdin.buffer), stdin)]
        files = files_behind(path)
        if files == [path]:
            return [_entry(path, str(path))]
        if is_pattern(path):
            if not (files := [file for file in files if not is_hidden(file.name)]):
                raise self.origin.error("no file has this name or matches it")
            return [_entry(file, str(file)) for file in files]
        self._prefix = f"{path}{os.sep}"
        entries = [_entry(file, file.relative_to(path).as_posix()) for file in files]
        return self._chosen(entries, f"name the file, or a pattern of parts: '{path / '*.csv'}'")

    def _unpack(self) -> None:
        from comincut.io.streams.archives import archive_entries

        self.archive = self.first.file()
        entries = archive_entries(self.first.head, self.archive, self.origin)
        names = [entry.name for entry in entries]
        arrays = self.wanted is None and any(name.endswith(".npy") for name in names)
        if self.first.head.startswith(b"PK") and (arrays or "xl/workbook.xml" in names):
            self.members, self.suffix = entries, ".npz" if arrays else ".xlsx"
            return
        self._prefix = (self._prefix + self._parts[0].name or self.origin.name) + "::"
        if self.wanted is None:
            parts = self._chosen(entries, "choose a member with ARCHIVE::MEMBER")
            if self.first.head.startswith(b"PK"):
                self._check([entry for entry in entries if entry not in parts])
        else:
            wanted, _, inner = self.wanted.partition("::")
            parts = [entries[i] for i in named_member(names, wanted, self.origin)]
            self.wanted = inner or None
        if not parts:
            raise self.origin.error(f"it holds no graph file among {listed(names)}")
        self.allowance.check(sum(entry.size for entry in parts))
        self._start(parts)

    def _chosen(self, entries: list[Entry], advice: str) -> list[Entry]:
        def is_prose(index: int) -> bool:
            if PurePosixPath(entries[index].name).suffix.lower() not in ("", ".txt"):
                return False
            with ExitStack() as closing:
                return bool(_SENTENCE.search(self.member(entries[index], closing).head[:512]))

        names = [entry.name for entry in entries]
        parts = [entries[i] for i in graph_members(names, is_prose, advice, self.origin)]
        if keys := sorted(
            {key for part in parts for key in re.findall(r"(\w+)=[^/]*/", part.name)}
        ):
            problem = f"the folders' names hold the columns {listed(keys)}, which are not read"
            if any(_EDGE_COLUMN.fullmatch(key) for key in keys):
                raise self.origin.error(f"{problem}; save the table without partitions")
            self.origin.notice(problem)
        if len(parts) == 1:
            self.origin.name = self._prefix + parts[0].name
        return parts

    def _check(self, entries: list[Entry]) -> None:
        """Read the other members of a zip too, since each has a checksum of its own."""
        self.allowance.check(sum(entry.size for entry in entries))
        for entry in entries:
            with ExitStack() as closing:
                for _ in self.member(entry, closing).blocks:
                    pass


@contextmanager
def open_source(
    path: Path, work: Workspace, report: Report = ignore, encoding: str | None = None
) -> Iterator[Source]:
    """Open a file, ``-``, a folder or pattern of parts, an archive, or ``ARCHIVE::MEMBER``."""
    origin = Origin("standard input" if path == STDIN else str(path))
    with ExitStack() as closing:
        yield Source(path, Intake(Allowance(origin), work, report), encoding, closing)


def _entry(path: Path, name: str) -> Entry:
    size = 1  # a pipe, or a file that opening will complain about
    with suppress(OSError, ValueError):
        size = path.stat().st_size if path.is_file() else 1
    return Entry(name, size, lambda: path.open("rb"))


def _size(file: IO[bytes]) -> int:
    try:
        return os.fstat(file.fileno()).st_size
    except OSError:
        return 0
