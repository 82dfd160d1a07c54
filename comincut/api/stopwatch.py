"""Timing the work itself, without the loading and compiling of kernels."""

import threading
from time import perf_counter
from typing import Self

from numba.core import event


class _WorkClock(event.Listener):  # type: ignore[misc]
    """A clock that stands still while any thread holds or awaits Numba's compiler lock."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._compiling, self._stopped_at, self._lost = 0, 0.0, 0.0

    def read(self) -> float:
        with self._lock:
            return (self._stopped_at if self._compiling else perf_counter()) - self._lost

    def on_start(self, _: object) -> None:
        with self._lock:
            if not self._compiling:
                self._stopped_at = perf_counter()
            self._compiling += 1

    def on_end(self, _: object) -> None:
        with self._lock:
            if self._compiling == 1:
                self._lost += perf_counter() - self._stopped_at
            self._compiling = max(0, self._compiling - 1)  # it may have started before this import


_clock = _WorkClock()
event.register("numba:compiler_lock", _clock)


class stopwatch:
    """Times a block: afterwards, `seconds` is how long it took, less any compiling."""

    seconds = 0.0

    def __enter__(self) -> Self:
        self._start = _clock.read()
        return self

    def __exit__(self, *_: object) -> None:
        self.seconds = _clock.read() - self._start
