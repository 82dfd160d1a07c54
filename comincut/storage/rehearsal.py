"""A trial read of an HDF5 file, in a process of its own.

Much of an ordinary HDF5 file has no checksum, and damage there can crash the library or send it
into an endless loop. This module is also the program that the trial runs.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from typing import IO

import h5py

_STALL_SECONDS = 10  # of CPU time, for one step
_ROWS_A_STEP = 1 << 16
MAX_COMPRESSION = 2000  # deflate reaches 1,032 to 1, on zeros


def survives_reading(file: IO[bytes]) -> bool:
    """Whether the library gets through the file. It may still raise an ordinary error."""
    position = os.lseek(file.fileno(), 0, os.SEEK_CUR)
    command = [sys.executable, "-P", __file__, str(_STALL_SECONDS)]
    trial = subprocess.run(command, stdin=file, stderr=subprocess.DEVNULL)
    os.lseek(file.fileno(), position, os.SEEK_SET)
    return trial.returncode >= 0


def is_elsewhere(dataset: h5py.Dataset) -> bool:
    return bool(dataset.is_virtual or dataset.external)


def is_hollow(dataset: h5py.Dataset) -> bool:
    """Whether a dataset declares far more items than the file can hold for it."""
    return dataset.size > max(1 << 20, MAX_COMPRESSION * dataset.id.get_storage_size())


def _rehearse(file: IO[bytes], stall_seconds: float) -> None:
    def step() -> None:
        signal.setitimer(signal.ITIMER_PROF, stall_seconds)  # its signal ends the process

    def visit(_: str, item: h5py.HLObject) -> None:
        step()
        with suppress(Exception):
            for name in item.attrs:
                with suppress(Exception):
                    item.attrs[name]
        if isinstance(item, h5py.Dataset) and item.shape:
            with suppress(Exception):
                read(item)

    def read(dataset: h5py.Dataset) -> None:
        """All strings, which lie in a heap of their own, but only the first of the numbers."""
        if is_elsewhere(dataset) or is_hollow(dataset):
            return
        dataset[(0,) * dataset.ndim]
        for start in range(0, len(dataset) * dataset.dtype.hasobject, _ROWS_A_STEP):
            step()
            dataset[start : start + _ROWS_A_STEP]

    step()
    with h5py.File(file, "r") as hdf5:
        visit("/", hdf5)
        hdf5.visititems(visit)


if __name__ == "__main__":
    _rehearse(sys.stdin.buffer, float(sys.argv[1]))
