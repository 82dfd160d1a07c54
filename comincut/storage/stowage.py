"""A lasting home on disk for the arrays of a result."""

import ctypes
import mmap
import os
import tempfile
import weakref
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.storage.failures import workdir_failure
from comincut.storage.mapping import reserve

_ALIGNMENT = 64

_libc = ctypes.CDLL(None, use_errno=True)
_libc.mmap.restype = ctypes.c_void_p
_libc.mmap.argtypes = ctypes.c_void_p, ctypes.c_size_t, *[ctypes.c_int] * 3, ctypes.c_int64
_libc.munmap.argtypes = ctypes.c_void_p, ctypes.c_size_t


def stowed(arrays: Sequence[NDArray[Any]], folder: Path) -> list[NDArray[Any]]:
    """Copies in one nameless file of their own size, which goes when the last of them does."""
    *starts, size = accumulate(
        (each.nbytes + -each.nbytes % _ALIGNMENT for each in arrays), initial=0
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder) as file:
            reserve(file.fileno(), 0, size)
            memory = np.asarray(_Map(file.fileno(), size))
    except OSError as error:
        raise workdir_failure(folder, "keep the result here", error, size) from None
    copies: list[NDArray[Any]] = []
    for array, start in zip(arrays, starts, strict=True):
        copies.append(np.ndarray(array.shape, array.dtype, memory.data, start))
        copies[-1][...] = array
    return copies


class _Map:
    """A map that holds no descriptor. Before Python 3.13, each `mmap.mmap` keeps one open."""

    def __init__(self, descriptor: int, size: int) -> None:
        access = mmap.PROT_READ | mmap.PROT_WRITE
        address = _libc.mmap(None, size, access, mmap.MAP_SHARED, descriptor, 0)
        if address == ctypes.c_void_p(-1).value:
            raise OSError(code := ctypes.get_errno(), os.strerror(code))
        weakref.finalize(self, _libc.munmap, address, size).atexit = False
        self.__array_interface__ = {
            "version": 3,
            "shape": (size,),
            "typestr": "|u1",
            "data": (address, False),
        }
