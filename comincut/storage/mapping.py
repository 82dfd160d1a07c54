"""Contiguous HDF5 datasets, and the disk space behind them."""

import errno
import os
from pathlib import Path

import h5py
from numpy.typing import DTypeLike

from comincut.errors import StorageError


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
    """Claim disk space for part of a sparse file, or raise `OSError`.

    Without this, a full disk would arrive as SIGBUS at some later write to the map.
    """
    if size > free_bytes(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    if hasattr(os, "posix_fallocate"):
        os.posix_fallocate(descriptor, start, size)


def no_space(folder: Path, needed: int, cause: OSError) -> StorageError:
    """The error for scratch space that could not be had."""
    return StorageError(
        f"{folder}: cannot reserve scratch space ({cause.strerror or cause}); at least "
        f"{needed / 2**20:,.1f} MiB is needed: free some, or choose another disk with --workdir"
    )
