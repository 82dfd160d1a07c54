"""The scratch workspace: where every array that grows with the graph lives."""

import math
import os
import tempfile
import threading
import weakref
from collections import deque
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from time import monotonic
from typing import Any, Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

from comincut.runtime.records import Column, Table
from comincut.runtime.threads import Team, split
from comincut.storage.allocator import Allocator
from comincut.storage.heap import Heap
from comincut.storage.paging import Pace, at_once
from comincut.storage.scratch_file import ScratchFile

WRITABLE_SHARE = 14  # one part in this many of the memory budget
_MOST_RANGES = 4  # bounds the passes where the engine is forced on a budget that is too small
_GRAIN = 64
_MOSTLY_UNUSED, _WORTH_MOVING = 4, 1 << 20  # times what is kept, and bytes
_USUAL_FOLDER = Path("/var/tmp")
_SMALL_SCRATCH = 1 << 24  # bytes that are not worth a file, if they are also little of the budget


def default_folder() -> Path:
    """`$COMINCUT_WORKDIR`, else `/var/tmp`, which unlike `/tmp` is meant to be on a real disk."""
    if chosen := os.environ.get("COMINCUT_WORKDIR"):
        return Path(chosen)
    return _usual_folder()


@cache
def _usual_folder() -> Path:
    if not os.access(_USUAL_FOLDER, os.W_OK):
        with suppress(FileNotFoundError):  # a small graph needs no folder, and others get an error
            return Path(tempfile.gettempdir())
    return _USUAL_FOLDER


class OutOfTime(Exception):
    """A workspace's deadline has passed."""


@dataclass
class _Lease:
    start: int
    stop: int
    watch: weakref.ref[NDArray[Any]]


class Workspace:
    """Memory-mapped arrays with undefined contents, and the threads that work on them.

    An array's space is reused as soon as the last view of it is dropped, so a stage frees an
    intermediate result by no longer naming it. An array that is still held stays valid after the
    workspace closes.

    `direct_bytes` is the engine: how much data a primitive may index at random. It is 0 on the
    oblivious engine, which therefore knows no memory size and keeps every array in the file. The
    semi-external engine starts on the heap, so that a small graph needs no file at all.

    >>> with Workspace() as work:
    ...     work.table(3, 2).shape
    (3, 2)
    """

    def __init__(self, folder: Path | None = None, threads: int = 1, direct_bytes: int = 0) -> None:
        self.direct_bytes = direct_bytes
        self._heap_scratch = _SMALL_SCRATCH
        self.deadline: float | None = None
        self._folder = folder
        self._file: ScratchFile | None = None
        self._heap = Heap()
        self.team = Team(threads)
        self._annex: Workspace | None = None
        self._allocator = Allocator()
        self._lock = threading.Lock()
        self._leases: dict[int, _Lease] = {}
        self._dropped: deque[weakref.ref[NDArray[Any]]] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.team.close()
        for file in (self._file, self._annex and self._annex._file):
            if file:
                file.close()

    @property
    def folder(self) -> Path:
        """Where scratch goes. Raises `StorageError` if nothing can be written there."""
        return self._open_file().folder

    @property
    def semi_external(self) -> bool:
        """Whether arrays with an entry for each vertex may be indexed at random."""
        return self.direct_bytes > 0

    @property
    def direct_writes(self) -> int:
        """How many bytes a primitive may write at random.

        Once a tenth of memory is dirty, Linux starts to write it out. Random writes would dirty
        each page again as soon as it was clean, and run at the pace of the disk.
        """
        return self.direct_bytes // WRITABLE_SHARE

    @property
    def heap_room(self) -> int:
        """How many more bytes `heap_array` may hand out. None, on the oblivious engine."""
        return max(0, self.direct_bytes - self._heap.used)

    def expect(self, size: int) -> None:
        """If work on so many bytes fits with ease, keep its scratch on the heap, for speed."""
        if size <= self.heap_room // 4:
            self._heap_scratch = max(self._heap_scratch, 2 * size)
            # Once glibc has freed so large a block, it stops giving back the pages of smaller ones.
            np.empty(size, np.uint8)

    def writable_ranges(self, column: Column) -> list[tuple[int, int]]:
        """Split a column into parts that can be written at random in turn."""
        return split(
            len(column), min(-(-column.nbytes // max(1, self.direct_writes)), _MOST_RANGES)
        )

    @property
    def peak_bytes(self) -> int:
        """The most scratch space that has been in use, in memory and in files with their gaps."""
        return (
            self._heap.peak + self._allocator.peak + (self._annex.peak_bytes if self._annex else 0)
        )

    def annex(self) -> "Workspace":
        """Space for a stage that runs beside another, so that no address depends on timing."""
        if self._annex is None:
            self._annex = Workspace(self._folder)
        self._annex.team, self._annex.direct_bytes = self.team, self.direct_bytes
        return self._annex

    def check_time(self) -> None:
        """Raise `OutOfTime` past the `deadline`. Every stage allocates, so `array` asks this."""
        if self.deadline is not None and monotonic() > self.deadline:
            raise OutOfTime

    def stage(self, name: str) -> AbstractContextManager[None]:
        """Mark a block as a stage of the algorithm, for a workspace that counts cache misses."""
        return nullcontext()

    def interleaved(self, runs: Column) -> AbstractContextManager[Pace]:
        """For a block that reads many runs in turn: the pace at which to fill its output."""
        return self._file.pager.interleaved(runs) if self._file else nullcontext(at_once)

    def heap_array(self, shape: tuple[int, ...], dtype: DTypeLike = np.int64) -> NDArray[Any]:
        """An array that is cheap to write at random. The caller has checked `heap_room`."""
        with self._lock:
            return self._heap.array(shape, dtype)

    def column(self, length: int) -> Column:
        return self.array((length,), np.int64)

    def table(self, rows: int, width: int) -> Table:
        return self.array((rows, width), np.int64)

    def array(self, shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
        """An array of any shape and type. Raises `StorageError` if the disk is full."""
        self.check_time()
        size = _rounded(math.prod(shape) * np.dtype(dtype).itemsize)
        with self._lock:
            if self._heap.used + size <= min(self._heap_scratch, self.direct_writes):
                return self._heap.array(shape, dtype)
            file = self._open_file()
            while self._dropped:
                lease = self._leases.pop(id(self._dropped.popleft()))
                self._give_back(lease.start, lease.stop)
            start = self._allocator.take(size)
            file.reserve(start + size)
            array: NDArray[Any] = np.ndarray(shape, dtype, file.memory, start)
            watch = weakref.ref(array, self._dropped.append)
            self._leases[id(watch)] = _Lease(start, start + size, watch)
        return array

    def shrink(self, array: NDArray[Any], length: int) -> NDArray[Any]:
        """The first `length` items of an array from `array`. The rest must not be used again."""
        kept = array[:length]
        if array.flags.owndata and _MOSTLY_UNUSED * kept.nbytes < array.nbytes >= _WORTH_MOVING:
            moved = self.heap_array(kept.shape, kept.dtype)  # the heap cannot give back a part
            moved[:] = kept
            return moved
        with self._lock:
            for watch in weakref.getweakrefs(array):
                lease = self._leases.get(id(watch))
                if lease and (stop := lease.start + _rounded(kept.nbytes)) < lease.stop:
                    self._give_back(stop, lease.stop)
                    lease.stop = stop
        return kept

    def _open_file(self) -> ScratchFile:
        if self._file is None:
            self._file = ScratchFile(self._folder or default_folder())
        return self._file

    def _give_back(self, start: int, stop: int) -> None:
        self._allocator.give_back(start, stop)
        self._open_file().release(start, stop)


def _rounded(size: int) -> int:
    return max(1, -(-int(size) // _GRAIN)) * _GRAIN
