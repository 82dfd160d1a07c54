"""Worker processes on this machine."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from weakref import WeakKeyDictionary

from comincut.executors.executor import Executor, Pending
from comincut.executors.worker import Crew


class LocalExecutor(Executor):
    """One thread watches each process."""

    def __init__(self, jobs: int, on_compile: Callable[[], object] | None = None) -> None:
        self.slots = self.jobs_per_machine = jobs
        self._open = True
        self._abandoned: WeakKeyDictionary[Pending, Event] = WeakKeyDictionary()
        self._crew = Crew(on_compile)
        self._watchers = ThreadPoolExecutor(jobs, "comincut-watcher")

    def close(self) -> None:
        self._open = False
        self._watchers.shutdown(cancel_futures=True)
        self._crew.dismiss()

    def _submit(self, request: bytes, timeout: float | None) -> Pending:
        abandoned = Event()
        pending = self._watchers.submit(
            self._crew.call, request, timeout, lambda: self._open and not abandoned.is_set()
        )
        self._abandoned[pending] = abandoned
        return pending

    def _abandon(self, running: Pending) -> None:
        self._abandoned[running].set()
