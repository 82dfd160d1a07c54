"""What local processes and a cluster have in common."""

import pickle
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, Generic, Protocol, Self, TypeVar

from comincut.errors import ComincutError
from comincut.executors.worker import Reply, Status

Task = TypeVar("Task")
Value = TypeVar("Value")

_CHECK_SECONDS = 1.0


class ClusterError(ComincutError):
    """A cluster cannot be reached, or cannot do the work."""


@dataclass(frozen=True)
class Outcome(Generic[Task, Value]):
    """How a task ended: with a `value` if `status` is ``ok``, and otherwise with an `error`."""

    task: Task
    status: Status
    value: Value | None
    error: str | None


class Pending(Protocol):
    """The part of a future that Python's and Dask's share."""

    def add_done_callback(self, fn: Callable[[Any], object], /) -> object: ...
    def cancel(self) -> object: ...
    def result(self) -> Reply: ...


class Executor(ABC):
    """Runs up to `slots` tasks at once, at most `jobs_per_machine` of them on any one machine.

    Use it as a context manager: leaving the block stops whatever still runs.
    """

    slots: int
    jobs_per_machine: int

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def run(
        self, function: Callable[[Task], Value], tasks: Iterable[Task], timeout: float | None = None
    ) -> Generator[Outcome[Task, Value], None, None]:
        """Call an importable `function` on each task, and yield the outcomes as they come.

        A task is drawn only when a slot is free. An exception, a crash or more than `timeout`
        seconds (start-up and compiling aside) is that task's outcome, and the others go on.
        Closing the generator stops the tasks under way.
        """
        waiting = iter(tasks)
        running: dict[Pending, Task] = {}
        finished: SimpleQueue[Pending] = SimpleQueue()
        try:
            while True:
                for task in islice(waiting, max(0, self.slots - len(running))):
                    pending = self._submit(pickle.dumps((function, task)), timeout)
                    running[pending] = task
                    pending.add_done_callback(finished.put)
                if not running:
                    return
                try:
                    pending = finished.get(timeout=_CHECK_SECONDS)
                except Empty:
                    self._check()
                    continue
                yield Outcome(running.pop(pending), *self._collect(pending))
        finally:
            for pending in running:
                self._abandon(pending)

    @abstractmethod
    def close(self) -> None:
        """Stop the running tasks and let go of the workers."""

    @abstractmethod
    def _submit(self, request: bytes, timeout: float | None) -> Pending:
        """Hand a pickled call to a worker."""

    @abstractmethod
    def _abandon(self, running: Pending) -> None:
        """Stop a task whose outcome nobody will read."""

    def _collect(self, finished: Pending) -> Reply:
        return finished.result()

    def _check(self) -> None:  # noqa: B027 (optional)
        """Raise if the running tasks can no longer finish."""
