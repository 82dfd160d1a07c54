"""Finding the graph files behind a name, a folder or a pattern."""

# `os.path` answers False where `Path` raises, as on a name that is too long.
# ruff: noqa: PTH111, PTH112, PTH113, PTH114, PTH207

import glob
import os
from collections.abc import Iterator, Sequence
from fnmatch import fnmatch
from pathlib import Path

from comincut.errors import InputError
from comincut.io.streams.file_names import is_plainly_no_graph
from comincut.reports.rows import is_report


class GraphFinder:
    """`exclude` has shell patterns for names or paths. `skipped` gathers the files passed over."""

    def __init__(self, exclude: Sequence[str] = ()) -> None:
        self.skipped: dict[Path, None] = {}
        self._exclude = exclude

    def find(self, given: str, base: Path = Path()) -> list[Path]:
        """The files for one input, in a fixed order. A missing file is left for its run to report.

        Raises `InputError` for a folder or pattern without any graph, which is most likely a slip.
        """
        if not given:
            raise InputError("an empty name is no graph file; the current folder is '.'")
        path = base / os.path.expanduser(given)
        is_pattern = glob.has_magic(given) and not os.path.lexists(path)
        if not is_pattern and not os.path.isdir(path):
            return [] if self._is_unwanted(path) else [path]
        candidates = (file for match in matches(given, base) for file in _files_in(match))
        found = []
        for file in candidates:
            if _is_plainly_no_graph(file):
                self.skipped[file] = None
            elif not self._is_unwanted(file):
                found.append(file)
        if not found:
            raise InputError(f"{path}: no graph files found")
        return found

    def _is_unwanted(self, path: Path) -> bool:
        names = (path.name, str(path))
        excluded = any(fnmatch(name, pattern) for name in names for pattern in self._exclude)
        return excluded or (os.path.isfile(path) and is_report(path))


def matches(given: str, base: Path = Path()) -> list[Path]:
    """What has this name or, failing that, matches it as a shell pattern with ``**``."""
    given = os.path.expanduser(given)
    if os.path.lexists(base / given):
        return [base / given]
    return [base / match for match in sorted(glob.glob(given, root_dir=base, recursive=True))]


def _files_in(path: Path) -> Iterator[Path]:
    """All below a folder but hidden names and linked folders, which could lead in a circle."""
    try:
        entries = sorted(os.scandir(path), key=lambda entry: entry.name)
    except OSError:  # a file, or a folder that cannot be listed and so becomes an error row
        yield path
        return
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _files_in(path / entry.name)
        else:
            yield path / entry.name


def _is_plainly_no_graph(path: Path) -> bool:
    return is_plainly_no_graph(path) or (os.path.islink(path) and os.path.isdir(path))
