"""Keeping two processes, on one machine or on several, from writing the same files."""

import fcntl
import os
from contextlib import suppress
from pathlib import Path

_TRIES = 20  # the last holder may be taking the folder away just now


class FolderInUse(Exception):
    """Another holds the folder."""


class FolderLock:
    """Makes a folder if need be, and holds it by a lock on a file in it."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "lock"
        self._held: list[int] = []
        for tries_left in reversed(range(_TRIES)):
            try:
                folder.mkdir(parents=True, exist_ok=True)
                descriptor = os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
            except (FileNotFoundError, FileExistsError):
                if tries_left:
                    continue
                raise
            if (free := try_lock(descriptor)) and still_named(descriptor, self._path):
                self._held.append(descriptor)
                return
            os.close(descriptor)
            if not free:
                break
        raise FolderInUse

    def release(self) -> None:
        """Let go, and delete the folder if it is empty. Only the first call does anything."""
        with suppress(IndexError, OSError):
            descriptor = self._held.pop()
            try:
                self._path.unlink()
            finally:
                os.close(descriptor)
            self._path.parent.rmdir()


def try_lock(descriptor: int) -> bool:
    """Lock a file until it is closed or the process dies. False if another has it.

    NFS passes a lock on to other machines only for a regular file that is open for writing. Some
    file systems, such as Lustre, may have no locks at all, and then everyone goes without.
    """
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return not isinstance(error, BlockingIOError | PermissionError)  # SMB says EACCES
    return True


def still_named(descriptor: int, path: Path) -> bool:
    """Whether an open file is the one at `path`. Its last holder may have removed it."""
    try:
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except FileNotFoundError:
        return False
