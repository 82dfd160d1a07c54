"""The file behind a workspace: one sparse HDF5 dataset, mapped once and reserved as it fills."""

import errno
import mmap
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
# Each `ulimit` that bounds the map, one part in how many of it the map may take, and its error.
_LIMITS = (resource.RLIMIT_FSIZE, 1, errno.EFBIG), (resource.RLIMIT_AS, 2, errno.ENOMEM)


class ScratchFile:
    """The file has no name, so the system reclaims it however the run ends."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.reserved = 0
        self._ceiling = errno.ENOSPC  # why the map is no larger
        try:
            folder.mkdir(parents=True, exist_ok=True)
            self._file = tempfile.TemporaryFile(buffering=0, dir=folder)  # noqa: SIM115
        except OSError as error:
            raise workdir_failure(folder, "write scratch space here", error) from None
        try:
            self._offset, self.memory = self._map_largest()
        except BaseException:
            self._file.close()
            raise
        self.pager = Pager(self.memory)

    def reserve(self, size: int) -> None:
        """Make sure that the first `size` bytes can be written."""
        if size <= self.reserved:
            return
        try:
            if size > len(self.memory):
                raise OSError(self._ceiling, "")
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

    def _map_largest(self) -> tuple[int, mmap.mmap]:
        """Map as much as the disk could hold, or the most that the system's limits allow."""
        size = min(free_bytes(self.folder), _LARGEST)
        for limit, share, cause in _LIMITS:
            allowed = resource.getrlimit(limit)[0]
            if allowed != resource.RLIM_INFINITY and allowed // share - HUGE_PAGE < size:
                size, self._ceiling = allowed // share - HUGE_PAGE, cause
        while size >= _SMALLEST:
            try:
                return self._map(size - size % _SMALLEST)
            except OSError as error:
                size, self._ceiling = size // 2, error.errno or errno.EIO
        raise self._refused(HUGE_PAGE + _SMALLEST, OSError(self._ceiling, ""))

    def _map(self, size: int) -> tuple[int, mmap.mmap]:
        self._file.truncate(HUGE_PAGE + size)  # a size that is refused fails here, not in HDF5
        self._file.truncate(0)
        with h5py.File(
            self._file, "w", alignment_threshold=_SMALLEST, alignment_interval=HUGE_PAGE
        ) as file:
            offset = create_contiguous(file, "scratch", (size,), np.uint8).id.get_offset()
        return offset, mmap.mmap(self._file.fileno(), size, offset=offset)
