"""Where compiled kernels are kept between runs."""

import hashlib
import os
import re
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core.caching import FunctionCache, NullCache

_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(rb"^from (comincut[\w.]*) import", re.MULTILINE)


class KernelCache(NullCache):  # type: ignore[misc]
    """Numba's own cache, with a folder for each signature, opened only when it is needed.

    Numba numbers a function's signatures in one index, so two processes that compile different ones
    at once can pair one's entry with the other's machine code.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        cache = self._cache_for(signature)
        # The public method first loads the whole compiler, which takes longer than a small solve.
        with suppress(OSError):
            return getattr(cache, "_load_overload", cache.load_overload)(signature, context)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):  # a full disk costs only the next run's time
            self._cache_for(signature).save_overload(signature, compiled)

    def _cache_for(self, signature: Any) -> Any:
        folder = _cache_folder(self._function.__module__)
        if folder is None:
            return NullCache()
        types = str(tuple(getattr(signature, "args", signature)))
        own = folder / hashlib.sha256(types.encode()).hexdigest()[:16]
        # Numba reads this setting as it opens a cache; the user's own functions keep theirs.
        theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(own)
        try:
            return FunctionCache(self._function)
        except RuntimeError:  # no folder could be written
            return NullCache()
        finally:
            numba.config.CACHE_DIR = theirs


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
