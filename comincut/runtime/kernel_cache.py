"""Where compiled kernels are kept between runs."""

import hashlib
import os
import pickle
import re
import secrets
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(rb"^from (comincut[\w.]*) import (\([^)]*|.*)", re.MULTILINE)
_TOOLS = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__
_SEAL_BYTES = hashlib.sha256().digest_size


class KernelCache(NullCache):  # type: ignore[misc]
    """A file for each signature: Numba's record of the machine code, behind a checksum.

    Numba's own cache numbers a function's entries in one index, so two processes that compile at
    once can pair one's entry with the other's code. It also runs whatever a damaged file holds.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):  # whatever fails to load is compiled again, and replaced
            if path := self._path(signature, context.codegen()):
                data = path.read_bytes()
                if data == _sealed(data[_SEAL_BYTES:]):
                    arguments, record = pickle.loads(data[_SEAL_BYTES:])
                    if arguments == _arguments(signature):
                        return CompileResult._rebuild(context, *record)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        path = self._path(signature, compiled.codegen)
        if path is None or compiled.library.has_dynamic_globals:  # addresses in this process
            return
        draft = path.with_suffix(f".{secrets.token_hex(8)}")
        with suppress(OSError):  # a full disk costs only the next run's time
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(_sealed(dumps((_arguments(signature), compiled._reduce()))))
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)

    def _path(self, signature: Any, codegen: Any) -> Path | None:
        function, root = self._function, _cache_root()
        module = function.__module__
        if root is None or function.__closure__ or not _source(module):
            return None  # nothing would tell when the code is out of date
        folder = f"{module}-{_digest(_sources_digest(module), _TOOLS, codegen.magic_tuple())}"
        entry = _digest(function.__code__.co_firstlineno, _arguments(signature))
        return root / folder / f"{function.__qualname__}-{entry}.nbc"


def _arguments(signature: Any) -> tuple[Any, ...]:
    return tuple(getattr(signature, "args", signature))


def _sealed(data: bytes) -> bytes:
    return hashlib.sha256(data).digest() + data


def _digest(*facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


@cache
def _sources_digest(module: str) -> str:
    """Changes with a module, and with whatever it imports from the package, however indirectly."""
    digest = hashlib.sha256()
    seen, waiting = {module}, [module]
    while waiting:
        importer = waiting.pop()
        digest.update(_source(importer))
        for name in _imports(importer):
            if name not in seen:
                seen.add(name)
                waiting.append(name)
    return digest.hexdigest()


@cache
def _imports(module: str) -> list[str]:
    names = []
    for origin, imported in _IMPORT.findall(_source(module)):
        names.append(name := origin.decode())
        if _ROOT.joinpath(*name.split(".")).is_dir():  # what a package gives may be a module
            names += [f"{name}.{part}" for part in re.findall(r"\w+", imported.decode())]
    return names


@cache
def _source(module: str) -> bytes:
    place = _ROOT.joinpath(*module.split("."))
    for path in (place / "__init__.py", place.with_suffix(".py")):
        with suppress(OSError):
            return path.read_bytes()
    return b""


@cache
def _cache_root() -> Path | None:
    """The first usable cache folder. It holds code, so it must belong to this user."""
    for folder in _cache_choices():
        with suppress(OSError):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if folder.stat().st_uid == os.getuid() and os.access(folder, os.W_OK):
                return folder
    return None


def _cache_choices() -> Iterator[Path]:
    for variable in ("COMINCUT_CACHE_DIR", "NUMBA_CACHE_DIR"):
        if chosen := os.environ.get(variable):
            yield Path(chosen).absolute()
    with suppress(RuntimeError):  # a user with no home
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "comincut")
    with suppress(FileNotFoundError):  # no temporary folder can be written
        yield Path(tempfile.gettempdir(), f"comincut-cache-{os.getuid()}")
