"""Timing the work itself, without the loading and compiling of kernels."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from numba.core import event


@dataclass
class Elapsed:
    seconds: float = 0.0


@contextmanager
def stopwatch() -> Iterator[Elapsed]:
    """Time a block, less the time in which any thread holds or awaits Numba's compiler lock."""
    elapsed, compiler = Elapsed(), event.TimingListener()
    start = time.perf_counter()
    with event.install_listener("numba:compiler_lock", compiler):
        yield elapsed
    elapsed.seconds = time.perf_counter() - start - (compiler.duration if compiler.done else 0)
