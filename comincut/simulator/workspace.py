"""A workspace whose arrays are traced, and the tally of their accesses by stage."""

import gc
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self, cast

import numpy as np
from numba.core import event
from numpy.typing import DTypeLike, NDArray

from comincut.errors import InternalError
from comincut.runtime.records import Column
from comincut.simulator.bank import CacheBank
from comincut.simulator.cache import Cache
from comincut.simulator.recorder import Recorder
from comincut.simulator.traced_array import TracedArray
from comincut.simulator.traced_team import TracedTeam
from comincut.storage.workspace import Workspace

_OUTSIDE_ANY_STAGE = "other"
_COMPILER_EVENT = "numba:compile"


class TracedWorkspace(Workspace):
    """The oblivious engine, with every access served by each of `caches`.

    Work is split as it would be among `processors` threads, whose shares run one after another.
    An address is a place in the scratch file. The tallies are complete once the workspace closes.

    >>> from comincut.primitives.scan import filled
    >>> with TracedWorkspace([Cache(4096, 64)]) as work, work.stage("fill"):
    ...     _ = filled(800, 0, work)
    >>> work.accesses["fill"], work.misses["fill"][Cache(4096, 64)], work.span["fill"]
    (800, 100, 800)
    """

    def __init__(
        self, caches: Iterable[Cache], folder: Path | None = None, processors: int = 1
    ) -> None:
        super().__init__(folder)
        self.accesses: Counter[str] = Counter()
        self.misses: defaultdict[str, Counter[Cache]] = defaultdict(Counter)
        self.write_backs: defaultdict[str, Counter[Cache]] = defaultdict(Counter)
        self._stage = _OUTSIDE_ANY_STAGE
        self._bank = CacheBank(caches)
        self._compiler = _CompilerWatch()
        origin = super().array((0,), np.int64).ctypes.data
        self._recorder = Recorder(origin, self.consume)
        self.team = self._team = TracedTeam(processors, self._recorder.flush)

    @property
    def span(self) -> Counter[str]:
        """Each stage's accesses on the longest chain."""
        return self._team.chain

    def __enter__(self) -> Self:
        event.register(_COMPILER_EVENT, self._compiler)
        return self

    def __exit__(self, *failure: object) -> None:
        event.unregister(_COMPILER_EVENT, self._compiler)
        try:
            self._recorder.flush()
        finally:
            self._recorder.close()
            super().__exit__(*failure)

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        """Charge a block's accesses to `name`, but for those of any stage inside it."""
        self._recorder.flush()
        outer, self._stage = self._stage, name
        try:
            yield
            self._recorder.flush()
        finally:
            self._stage = outer

    def array(self, shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
        self._recorder.check()
        if self._compiler.has_run:
            # The compiler leaves cycles that hold a kernel's arguments. Their space must be free
            # by now, as it is on a run that compiles nothing, or addresses would differ.
            self._compiler.has_run = False
            gc.collect()
        return self._traced(super().array(shape, dtype))

    def shrink(self, array: NDArray[Any], length: int) -> NDArray[Any]:
        return self._traced(super().shrink(untraced(array), length))

    def load(self, plain: NDArray[Any]) -> NDArray[Any]:
        """A traced copy of an input. It is in no cache yet, and copying it is not counted."""
        array = self.array(plain.shape, plain.dtype)
        untraced(array)[...] = plain
        return array

    def consume(self, accesses: Column) -> None:
        """Tally the next piece of the trace."""
        extent = int(accesses.view(np.uint64).max()) + 1
        if extent > 2 * self.peak_bytes:
            raise InternalError(f"stage {self._stage!r} reached outside the workspace")
        self.accesses[self._stage] += len(accesses)
        self._team.extend(self._stage, len(accesses))
        for cache, (misses, write_backs) in self._bank.serve(accesses, extent).items():
            self.misses[self._stage][cache] += misses
            self.write_backs[self._stage][cache] += write_backs

    def _traced(self, array: NDArray[Any]) -> NDArray[Any]:
        return cast(NDArray[Any], TracedArray(array, self._recorder))


def untraced(array: NDArray[Any]) -> NDArray[Any]:
    """The data of a traced array, for reading a result without being counted."""
    return cast(TracedArray, array).untraced


class _CompilerWatch(event.Listener):  # type: ignore[misc]
    has_run = False

    def on_start(self, _: object) -> None:
        self.has_run = True

    def on_end(self, _: object) -> None:
        self.has_run = True
