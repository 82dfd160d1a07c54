"""What a path stands for, and what a file's name says about it. This module does not load Numba."""

# `os.path` answers False where `Path` raises, as on a name that is too long.
# ruff: noqa: PTH112, PTH113, PTH207

import glob
import os
import re
from contextlib import suppress
from pathlib import Path, PurePath

from comincut.errors import InputError

STDIN = Path("-")

_COMPRESSED = (".gz", ".bz2", ".xz", ".zst", ".zstd")
_DOCUMENT = re.compile(r"readme|licen[cs]e|copying|makefile$")
_OTHER_KINDS = {
    *(".md", ".rst", ".pdf", ".html", ".tex", ".log", ".toml", ".yaml", ".yml"),
    *(".png", ".svg", ".jpg", ".jpeg", ".py", ".ipynb", ".sh", ".part"),
}


def claims_compression(name: str) -> bool:
    return name.lower().endswith(_COMPRESSED)


def plain_suffix(path: PurePath) -> str:
    """The suffix that tells the format.

    >>> plain_suffix(Path("roads.CSV.gz"))
    '.csv'
    """
    return PurePath(path.stem if claims_compression(path.name) else path.name).suffix.lower()


def is_plainly_no_graph(path: PurePath) -> bool:
    return path.suffix.lower() in _OTHER_KINDS or bool(_DOCUMENT.match(path.name.lower()))


def split_member(path: Path) -> tuple[Path, str | None]:
    """The two halves of ``ARCHIVE::MEMBER``. A file that has such a name is itself."""
    if not os.path.lexists(path):
        for mark in re.finditer("::", text := str(path)):
            if os.path.isfile(outer := text[: mark.start()]) or outer == str(STDIN):
                return Path(outer), text[mark.end() :]
    return path, None


def is_pattern(path: Path) -> bool:
    return glob.has_magic(str(path)) and not os.path.lexists(path)


def files_behind(path: Path) -> list[Path]:
    """The files that reading `path` may open: itself, an archive, or a folder's or pattern's."""
    path = split_member(path)[0]
    if is_pattern(path):
        matches = map(Path, sorted(glob.glob(str(path), recursive=True)))
        return list(dict.fromkeys(file for match in matches for file in _files_in(match)))
    return [path] if path == STDIN else _files_in(path)


def refuse_overwrite(output: Path, *inputs: Path) -> None:
    """Raise `InputError` if `output` is a file behind one of `inputs`, under any name."""
    if not os.path.isfile(output):
        return
    for file in (file for given in inputs for file in files_behind(given)):
        with suppress(OSError):
            if output.samefile(file):
                raise InputError(f"{output}: this is the input file; choose another name")


def _files_in(path: Path) -> list[Path]:
    """A folder that cannot be listed stands for itself, so that reading it fails."""
    if not os.path.isdir(path):
        return [path]
    found: list[Path] = []
    failures: list[OSError] = []
    for folder, inner, names in os.walk(path, onerror=failures.append):
        inner[:] = [name for name in inner if not name.startswith(".")]
        found += (Path(folder, name) for name in names)
    return sorted(found + [Path(failure.filename) for failure in failures])
