"""Contiguous HDF5 datasets, and the disk space behind them."""

import errno
import os
from pathlib import Path

import h5py
from numpy.typing import DTypeLike

_UNSUPPORTED = (errno.EOPNOTSUPP, errno.ENOTSUP, errno.ENOSYS, errno.EINVAL)
_ZEROS = 1 << 20  # bytes in one write


def create_contiguous(
    group: h5py.Group, name: str, shape: tuple[int, ...], dtype: DTypeLike
) -> h5py.Dataset:
    """Create a dataset that has its place in the file at once, unwritten, ready to be mapped."""
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    properties.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    return group.create_dataset(name, shape, dtype, dcpl=properties, fill_time="never")


def free_bytes(place: int | Path) -> int:
    """The space left on the disk that holds an open file or a path."""
    disk = os.statvfs(place)
    return disk.f_bavail * disk.f_frsize


def reserve(descriptor: int, start: int, size: int) -> None:
    """Claim disk space for an unused part of a sparse file, or raise `OSError`.

    Without this, a full disk would arrive as SIGBUS at some later write to the map.
    """
    if size > free_bytes(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    if not _allocate(descriptor, start, size):
        zeros, stop = memoryview(bytes(_ZEROS)), start + size
        while start < stop:
            start += os.pwrite(descriptor, zeros[: stop - start], start)


def _allocate(descriptor: int, start: int, size: int) -> bool:
    """False if this system, or this file system, gives space only to what is written."""
    if not hasattr(os, "posix_fallocate"):
        return False
    try:
        os.posix_fallocate(descriptor, start, size)
    except OSError as error:
        if error.errno in _UNSUPPORTED:
            return False
        raise
    return True
