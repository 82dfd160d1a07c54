"""How kernels are compiled and cached.

A kernel reaches data only by indexing the arrays that it is given: ``column[i]``,
``table[i, FIELD]`` and ``len(array)``, with no slices and no array expressions. That lets the same
source run on traced arrays. Kernels are compiled without Numba's runtime, so one that tries to
allocate does not compile. They must not recurse: Numba's cache crashes on recursive functions.
"""

import hashlib
import os
import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parent
_IMPORT = re.compile(rb"^from (comincut[\w.]*) import", re.MULTILINE)
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep the machine code for later runs."""
    folder = _cache_folder(function.__module__)
    if folder is None:
        return cast(Function, numba.njit(**_OPTIONS)(function))
    # Numba reads this setting as it decorates; the user's own functions keep theirs.
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = theirs


def inline(function: Function) -> Function:
    """Compile a function that only kernels call, into each of them."""
    compiler = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(Function, compiler(function))


def formula(function: Function) -> Function:
    """Leave a function of plain numbers as it is for Python, and let kernels call it too."""
    return cast(Function, numba.extending.register_jitable(forceinline=True, **_OPTIONS)(function))


@inline
def at(index: int) -> np.uint64:
    """Mark an index as not negative, which spares a hot loop Numba's wraparound test."""
    return np.uint64(index)


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` once if any kernel has to be compiled, rather than loaded, in this block."""
    pending = [notify]

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            while pending:
                pending.pop()()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield


@cache
def _cache_folder(module: str) -> Path | None:
    """Name the folder for the sources that a module depends on, since Numba tracks only one."""
    digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
    seen, waiting = {module}, [module]
    while waiting:
        source = _source(waiting.pop())
        digest.update(source)
        for name in map(bytes.decode, _IMPORT.findall(source)):
            if name not in seen:
                seen.add(name)
                waiting.append(name)
    root = _cache_root()
    return None if root is None else root / f"{module}-{digest.hexdigest()[:16]}"


@cache
def _source(module: str) -> bytes:
    path = _PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
    return path.read_bytes() if path.is_file() else b""


@cache
def _cache_root() -> Path | None:
    """The first usable cache folder. It holds code, so it must belong to this user."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    choices = (
        os.environ.get("COMINCUT_CACHE_DIR"),
        os.environ.get("NUMBA_CACHE_DIR"),
        Path(user_cache, "comincut"),
        Path(tempfile.gettempdir(), f"comincut-cache-{os.getuid()}"),
    )
    for folder in (Path(choice) for choice in choices if choice):
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if folder.stat().st_uid == os.getuid() and os.access(folder, os.W_OK):
                return folder
        except OSError:
            continue
    return None
