"""The file behind a workspace: one sparse HDF5 dataset, mapped once and reserved as it fills."""

import errno
import mmap
import os
import resource
import tempfile
from pathlib import Path

import h5py
import numpy as np

from comincut.errors import StorageError
from comincut.storage.failures import workdir_failure
from comincut.storage.mapping import create_contiguous, free_bytes, reserve
from comincut.storage.paging import HUGE_PAGE, Pager

_SMALLEST = 1 << 16
_LARGEST = 1 << 46


class ScratchFile:
    """The file has no name once it is mapped, so the system reclaims it however the run ends."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.reserved = 0
        try:
            folder.mkdir(parents=True, exist_ok=True)
            descriptor, name = tempfile.mkstemp(".h5", "comincut-scratch-", folder)
        except OSError as error:
            raise workdir_failure(folder, "write scratch space here", error) from None
        self._file = os.fdopen(descriptor, "r+b", buffering=0)
        try:
            self._offset, self.memory = self._map_largest(name)
        except BaseException:
            self._file.close()
            raise
        finally:
            Path(name).unlink()
        self.pager = Pager(self.memory)

    def reserve(self, size: int) -> None:
        """Make sure that the first `size` bytes can be written."""
        if size <= self.reserved:
            return
        try:
            if size > len(self.memory):
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            # A fault claims disk space for its whole huge page, so reserve in whole ones.
            end = min(-(-size // HUGE_PAGE) * HUGE_PAGE, len(self.memory))
            reserve(self._file.fileno(), self._offset + self.reserved, end - self.reserved)
        except OSError as error:
            raise self._refused(size, error) from None
        self.reserved = end

    def release(self, start: int, stop: int) -> None:
        """Note that the contents of a range are no longer needed."""
        if hole := self.pager.discard(start, stop):
            try:
                reserve(self._file.fileno(), self._offset + hole[0], hole[1] - hole[0])
            except OSError as error:
                raise self._refused(self.reserved, error) from None

    def close(self) -> None:
        """Stop growing. The space goes back to the disk with the last array that uses it."""
        self._file.close()

    def _refused(self, size: int, cause: OSError) -> StorageError:
        return workdir_failure(self.folder, "reserve scratch space", cause, size)

    def _map_largest(self, name: str) -> tuple[int, mmap.mmap]:
        """Map as much as the disk could hold, or the most that the system's limits allow."""
        size = min(free_bytes(self.folder), _LARGEST)
        for limit, share in ((resource.RLIMIT_FSIZE, 1), (resource.RLIMIT_AS, 2)):
            allowed = resource.getrlimit(limit)[0]
            if allowed != resource.RLIM_INFINITY:
                size = min(size, allowed // share - HUGE_PAGE)
        cause = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        while size >= _SMALLEST:
            try:
                return self._map(name, size - size % _SMALLEST)
            except OSError as error:
                cause, size = error, size // 2
        raise self._refused(HUGE_PAGE + _SMALLEST, cause)

    def _map(self, name: str, size: int) -> tuple[int, mmap.mmap]:
        self._file.truncate(HUGE_PAGE + size)  # a size that is refused fails here, not in HDF5
        self._file.truncate(0)
        with h5py.File(
            name, "w", locking=False, alignment_threshold=_SMALLEST, alignment_interval=HUGE_PAGE
        ) as file:
            offset = create_contiguous(file, "scratch", (size,), np.uint8).id.get_offset()
        return offset, mmap.mmap(self._file.fileno(), size, offset=offset)
