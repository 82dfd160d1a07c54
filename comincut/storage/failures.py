"""Saying why a file could not be had, with advice that fits the cause."""

import errno
import os
from pathlib import Path

from comincut.errors import StorageError
from comincut.sizes import in_bytes

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_REMEDIES = {
    errno.EMFILE: "close some files, or raise `ulimit -n`",
    errno.ENFILE: "the whole system is short of them, so stop some other programs",
    errno.ENOMEM: "raise `ulimit -v` or `vm.max_map_count`, or hold fewer results",
    errno.EFBIG: "raise `ulimit -f`, or choose another disk with --workdir",
}


class OutOfSpace(StorageError):
    """More room on the disk would have helped."""


def failure(place: Path, action: str, cause: OSError, advice: str = "") -> StorageError:
    """The error for an `action` that the system refused."""
    reason = os.strerror(cause.errno) if cause.errno else cause
    kind = OutOfSpace if cause.errno in _FULL else StorageError
    return kind(f"{place}: cannot {action} ({reason}){advice and '; '}{advice}")


def workdir_failure(folder: Path, action: str, cause: OSError, needed: int = 0) -> StorageError:
    """Like `failure`, in the work folder, where `needed` bytes were asked for."""
    advice = "choose another folder with --workdir"
    if cause.errno in _FULL:
        advice = "free some, or choose another disk with --workdir"
    advice = _REMEDIES.get(cause.errno or 0, advice)
    if needed and cause.errno in _FULL:
        advice = f"at least {in_bytes(needed)} is needed: {advice}"
    return failure(folder, action, cause, advice)
