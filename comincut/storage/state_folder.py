"""A folder with one small record and some arrays, which goes from one whole state to the next."""

import json
import re
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from comincut.errors import InputError
from comincut.runtime.records import Table
from comincut.storage.atomic import atomic_file, atomic_text, sync_folder
from comincut.storage.failures import workdir_failure
from comincut.storage.locks import FolderLock
from comincut.storage.workspace import Workspace

FORMAT_VERSION = 1
_NAME = "comincut-checkpoint"
_INDEX = "index.json"
_OURS = re.compile(r"[a-z]+-\d+\.words|\.comincut-[0-9a-f]+\.partial")


class StateFolder:
    """Held under a lock until `close`. Raises `FolderInUse` if another solve holds it."""

    def __init__(self, parent: Path) -> None:
        self._path = parent / _NAME
        self._arrays: dict[str, dict[str, Any]] = {}
        self._commits = 0
        try:
            self._lock = FolderLock(self._path)
        except OSError as error:
            raise workdir_failure(self._path, "keep a checkpoint here", error) from None

    def close(self) -> None:
        """Let go, and delete the folder if nothing is in it."""
        self._lock.release()

    @property
    def occupied(self) -> bool:
        return (self._path / _INDEX).exists()

    def read(self) -> dict[str, Any]:
        """The record of the last commit."""
        try:
            index = json.loads((self._path / _INDEX).read_bytes())
            if index["format"] > FORMAT_VERSION:
                raise InputError(f"{self._path}: written by a newer comincut; upgrade to resume it")
            if index["checksum"] != _checksum(index["state"]):
                raise self._damaged(_INDEX)
        except InputError:
            raise
        except (OSError, ValueError, KeyError, TypeError):
            raise self._damaged(_INDEX) from None
        record, self._arrays, self._commits = index["state"]
        return record

    def load(self, name: str, work: Workspace) -> Table:
        """A copy of a committed array."""
        entry = self._arrays[name]
        array = work.array(tuple(entry["shape"]), np.int64)
        with suppress(OSError), (self._path / entry["file"]).open("rb") as file:
            words = array.reshape(-1).data
            if file.readinto(words) == array.nbytes and zlib.crc32(words) == entry["checksum"]:
                return array
        raise self._damaged(entry["file"])

    def commit(self, record: dict[str, Any], arrays: dict[str, Table]) -> None:
        """Replace the record and these arrays, all at once. Other arrays stay."""
        if not self._commits:
            sync_folder(self._path.parent)
        self._commits += 1
        for name, array in arrays.items():
            words, file_name = array.reshape(-1).data, f"{name}-{self._commits}.words"
            with atomic_file(self._path / file_name) as file:
                file.write(words)
            checksum = zlib.crc32(words)
            self._arrays[name] = {"file": file_name, "shape": array.shape, "checksum": checksum}
        state = [record, self._arrays, self._commits]
        with atomic_text(self._path / _INDEX) as text:
            json.dump(
                {"format": FORMAT_VERSION, "checksum": _checksum(state), "state": state}, text
            )
        self._sweep()

    def remove(self) -> None:
        """Delete what was committed. Other people's files stay."""
        (self._path / _INDEX).unlink(missing_ok=True)
        if self._arrays:  # a power cut must not leave the index without them
            sync_folder(self._path)
        self._arrays = {}
        self._sweep()

    def _sweep(self) -> None:
        wanted = {entry["file"] for entry in self._arrays.values()}
        for path in self._path.iterdir():
            if _OURS.fullmatch(path.name) and path.name not in wanted:
                path.unlink(missing_ok=True)

    def _damaged(self, name: str) -> InputError:
        return InputError(f"{self._path / name}: damaged; delete {self._path} to start again")


def _checksum(state: object) -> int:
    return zlib.crc32(json.dumps(state).encode())
