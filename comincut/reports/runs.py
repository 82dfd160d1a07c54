"""One run of a batch, and how it is recognised in a report."""

import hashlib
import os
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from comincut.graphs.families import Recipe
from comincut.io.options import ReadOptions
from comincut.options import Options
from comincut.simulator import Algorithm, Cache
from comincut.version import __version__

_HASHED_BYTES = 1 << 20


@dataclass(frozen=True)
class Run:
    """A graph to solve or, given a `cache`, to simulate by `algorithm` on `trees` trees."""

    source: Path | Recipe
    options: Options
    reading: ReadOptions
    k_core: int | None = None
    largest_component: bool = False
    cache: Cache | None = None
    algorithm: Algorithm = "comincut"
    trees: int | None = None

    @property
    def selection(self) -> dict[str, Any]:
        """The keywords that choose a part of the graph."""
        return {"k_core": self.k_core, "largest_component": self.largest_component}

    @property
    def settings(self) -> str:
        """The choices that differ from the defaults and have no column of their own.

        >>> Run(Path("g"), Options(seed=3, reduce=False), ReadOptions(), k_core=2).settings
        'k_core=2 reduce=False'
        """
        chosen = {
            field.name: value
            for part in (self, self.options, self.reading)
            for field in fields(part)
            if (value := getattr(part, field.name)) != field.default
        }
        for name in ("source", "options", "reading", "cache", "algorithm", "seed", "workdir"):
            chosen.pop(name, None)
        if self.reading.columns:
            chosen["columns"] = ",".join(self.reading.columns)
        return " ".join(f"{name}={value}" for name, value in sorted(chosen.items()))

    def cells(self) -> dict[str, object]:
        """What its row says, however the run ends."""
        return {
            "graph": str(self.source),
            "family": self.source.family if isinstance(self.source, Recipe) else None,
            "seed": self.options.seed,
            **({"algorithm": self.algorithm, **asdict(self.cache)} if self.cache else {}),
            "settings": self.settings,
            "version": __version__,
        }

    def key(self, home: Path) -> str:
        """Names the run in a report kept in `home`, from any working folder and after a move."""
        place = str(self.source)
        if isinstance(self.source, Path):
            folder = os.path.realpath(self.source.parent)
            place = "file " + os.path.relpath(Path(folder, self.source.name), home)
        cache = self.cache and (self.cache.M, self.cache.B, self.cache.policy, self.algorithm)
        return "r" + _digest(ascii((place, self.options.seed, self.settings, cache)).encode())


def stamp(source: Path | Recipe | None) -> str:
    """Changes when a file does, or comincut's version. A large file is known by its time too.

    Whatever is not a readable file has the stamp of `None`.
    """
    content = b""
    try:
        if isinstance(source, Path) and source.is_file():
            status = source.stat()
            changed = status.st_mtime_ns if status.st_size > _HASHED_BYTES else 0
            with source.open("rb") as file:
                content = f"{status.st_size} {changed} ".encode() + file.read(_HASHED_BYTES)
    except OSError:
        pass  # the run will fail, and say why
    return "s" + _digest(f"{__version__} ".encode() + content)


def _digest(data: bytes) -> str:
    """Callers put a letter in front, or a spreadsheet would take some digests for numbers."""
    return hashlib.blake2b(data, digest_size=8).hexdigest()
