"""Telling whether a folder's files are kept in memory."""

import os
from functools import lru_cache
from pathlib import Path

import psutil

_IN_MEMORY = ("tmpfs", "ramfs", "devtmpfs")


def is_ram_disk(folder: Path) -> bool:
    """Whether `folder`, which need not exist yet, is on a RAM disk."""
    return _is_ram_disk(folder.absolute())


@lru_cache  # listing the mounts takes longer than solving a small graph
def _is_ram_disk(folder: Path) -> bool:
    place = Path(os.path.realpath(folder))
    try:
        kinds = {mount.mountpoint: mount.fstype for mount in psutil.disk_partitions(all=True)}
    except OSError:
        return False
    holders = (kinds[str(path)] for path in (place, *place.parents) if str(path) in kinds)
    return next(holders, None) in _IN_MEMORY
