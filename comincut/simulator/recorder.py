"""The buffer that traced arrays write addresses to. It is handed on whenever it is full."""

import ctypes
from collections.abc import Callable, Generator

import numpy as np

from comincut.runtime.records import Column

# The words of a recorder, as compiled code sees them. FULL is the address of a C function.
COUNT, ORIGIN, FULL, ADDRESSES = range(4)
CAPACITY = 1 << 16

# An access is one word: twice its address, plus one of these.
READ, WRITE = 0, 1


class Recorder:
    """Passes the trace to `consume`, a piece at a time. Addresses are bytes from `origin`."""

    def __init__(self, origin: int, consume: Callable[[Column], None]) -> None:
        self._consume = consume
        self._failure: BaseException | None = None
        self._words = np.zeros(ADDRESSES + CAPACITY, np.int64)
        self._listener = self._listen()
        next(self._listener)
        self._callback = ctypes.CFUNCTYPE(None)(self._listener.__next__)
        self._words[ORIGIN] = 2 * origin
        self._words[FULL] = ctypes.cast(self._callback, ctypes.c_void_p).value or 0
        self.pointer: int = self._words.ctypes.data

    def record(self, pointer: int, kind: int) -> None:
        """Note an access that Python makes. Kernels have their own, compiled, way."""
        self._words[ADDRESSES + self._words[COUNT]] = 2 * pointer + kind - self._words[ORIGIN]
        self._words[COUNT] += 1
        if self._words[COUNT] == CAPACITY:
            self.flush()

    def flush(self) -> None:
        """Hand on all that has been recorded."""
        count, self._words[COUNT] = self._words[COUNT], 0
        self.check()
        if count:
            self._consume(self._words[ADDRESSES : ADDRESSES + count])

    def check(self) -> None:
        """Raise what went wrong while a kernel ran, such as Ctrl-C."""
        if self._failure is not None:
            raise self._failure

    def close(self) -> None:
        """Let go of the consumer. Later accesses are dropped."""
        self._consume = lambda _: None

    def _listen(self) -> Generator[None, None, None]:
        # An exception cannot cross a kernel, so it is kept for `check`. A pending Ctrl-C is raised
        # as soon as Python runs again: only a generator can be inside a `try` by then.
        try:
            while True:
                yield
                self._consume(self._words[ADDRESSES:])
        except GeneratorExit:
            raise
        except BaseException as error:
            self._failure = error
            self._words[FULL] = 0
        yield
