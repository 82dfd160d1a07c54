"""The files in a zip or tar archive. None is ever written under its own name."""

import copy
import re
import tarfile
import zipfile
from functools import partial
from typing import IO, Any

from comincut.io.origin import Origin
from comincut.io.streams.contents import Entry
from comincut.io.streams.damage import reading_as

_MOST_MEMBERS = 100_000
_ZIP_END, _ZIP_END_BYTES = b"PK\x05\x06", 22
_LZMA_STEP = 1 << 12


def archive_entries(head: bytes, file: IO[bytes], origin: Origin) -> list[Entry]:
    with reading_as("an archive", origin):
        return _zip_entries(file) if head.startswith(b"PK") else _tar_entries(file)


def _zip_entries(file: IO[bytes]) -> list[Entry]:
    archive = zipfile.ZipFile(file)
    file.seek(-_ZIP_END_BYTES - len(archive.comment), 2)
    if file.read(len(_ZIP_END)) != _ZIP_END:
        raise ValueError("data follows its end")
    return [
        Entry(member.filename, member.file_size, partial(_open_zipped, archive, member), True)
        for member in archive.infolist()
        if not member.is_dir()
    ]


def _open_zipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """Except for deflate, `zipfile` unpacks all that it reads at once, however large that is."""
    if member.compress_type == zipfile.ZIP_BZIP2:  # pass it on packed: it has checksums of its own
        member = copy.copy(member)
        member.compress_type, member.file_size = zipfile.ZIP_STORED, member.compress_size
        del member.CRC
    stream: Any = archive.open(member)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        stream.read = partial(_read_in_steps, stream.read)
    return stream


def _read_in_steps(read: Any, size: int) -> bytes:
    return b"".join(read(min(_LZMA_STEP, size - done)) for done in range(0, size, _LZMA_STEP))


def _tar_entries(file: IO[bytes]) -> list[Entry]:
    archive, entries = tarfile.open(fileobj=file, mode="r:"), []  # noqa: SIM115
    extract: Any = archive.extractfile
    for count, member in enumerate(archive):
        if count == _MOST_MEMBERS:
            raise ValueError(f"it has more than {_MOST_MEMBERS:,} members")
        if member.isfile():
            name = member.name.removeprefix("./")
            entries.append(Entry(name, member.size, partial(extract, member), True))
    file.seek(archive.offset)  # `tarfile` takes a damaged header for the end
    ending = iter(partial(file.read, 1 << 20), b"")
    if any(re.search(rb"[^\0]", block) for block in ending) or file.tell() <= archive.offset:
        raise ValueError("it does not end after its last member")
    return entries
