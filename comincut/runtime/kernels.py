"""How kernels are compiled and cached.

A kernel reaches data only by indexing the arrays that it is given: ``column[i]``,
``table[i, FIELD]``, ``array[start:stop]`` and ``len(array)``, with no array expressions. That lets
the same source run on traced arrays. Kernels are compiled without Numba's runtime, so one that
allocates does not compile. They must not recurse: Numba's cache crashes on recursive functions.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.types import unliteral

from comincut.runtime.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep the machine code for later runs."""
    return _cached(function, _OPTIONS)


def brief(function: Function) -> Function:
    """A kernel so short that it keeps the interpreter's lock: winning that back takes longer."""
    return _cached(function, _OPTIONS | {"nogil": False})


def _cached(function: Function, options: dict[str, Any]) -> Function:
    compiled = numba.njit(**options)(function)
    compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def inline(function: Function) -> Function:
    """Compile a function that only kernels call, into each of them."""
    compiled = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    typed = compiled.get_call_template
    # Numba would compile it again for each constant argument, which inlining folds anyway.
    compiled.get_call_template = lambda kinds, named: typed(tuple(map(unliteral, kinds)), named)
    return cast(Function, compiled)


def formula(function: Function) -> Function:
    """Leave a function of plain numbers as it is for Python, and let kernels call it too."""
    return cast(Function, numba.extending.register_jitable(forceinline=True, **_OPTIONS)(function))


# Marks an index as not negative, which spares a hot loop Numba's wraparound test.
at = cast(Callable[[int], np.uint64], np.uint64)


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
