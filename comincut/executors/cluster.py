"""The workers of a `dask.distributed` scheduler."""

import pkgutil
import platform
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress

from distributed import Client, KilledWorker, get_worker

from comincut.executors.executor import ClusterError, Executor, Pending
from comincut.executors.worker import Crew, Reply
from comincut.version import __version__

_PYTHON = ".".join(platform.python_version_tuple()[:2])
_CONNECT_SECONDS = 10
_SECONDS_WITHOUT_WORKERS = 60

_crew = Crew()  # on a Dask worker: its child processes, which end with it


class ClusterExecutor(Executor):
    """Each thread of a Dask worker is a slot, and runs its tasks in a child process.

    A crash or a time-out therefore costs no Dask worker. If one is lost all the same, the scheduler
    gives its tasks to the others.
    """

    def __init__(self, address: str) -> None:
        self._address = address
        self._checked: set[str] = set()
        if not address.strip():
            raise ClusterError("the scheduler's address is empty; give one like tcp://HOST:8786")
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except Exception as error:  # Dask has no class of its own for a bad address
            raise ClusterError(
                f"cannot reach a Dask scheduler at {address} ({error}); "
                "check the address, and that `dask scheduler` runs there"
            ) from None
        try:
            self._last_seen = time.monotonic()
            while not self._count_workers():
                time.sleep(0.2)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._client.close()

    def _submit(self, request: bytes, timeout: float | None) -> Pending:
        with self._connected():
            return self._client.submit(_call, request, timeout, pure=False)

    def _abandon(self, running: Pending) -> None:
        with suppress(ClusterError), self._connected():
            if self._client.status == "running":
                running.cancel()

    def _collect(self, finished: Pending) -> Reply:
        self._last_seen = time.monotonic()
        with self._connected():
            try:
                return finished.result()
            except KilledWorker:
                return Reply("error", error="every Dask worker that took this task was lost")

    def _check(self) -> None:
        self._count_workers()

    def _count_workers(self) -> int:
        """Follow a cluster that grows or shrinks, and give up on one that stays empty."""
        with self._connected():
            workers: dict[str, int] = self._client.nthreads()
        if not self._checked.issuperset(workers):
            self._compare_versions()
            self._checked.update(workers)
        if workers:
            machines: Counter[str] = Counter()
            for address, threads in workers.items():
                machines[address.rpartition(":")[0]] += threads
            self.slots, self.jobs_per_machine = machines.total(), max(machines.values())
            self._last_seen = time.monotonic()
        elif time.monotonic() - self._last_seen > _SECONDS_WITHOUT_WORKERS:
            raise ClusterError(
                f"the scheduler at {self._address} has had no workers for "
                f"{_SECONDS_WITHOUT_WORKERS} s; start some with `dask worker {self._address}`"
            )
        return len(workers)

    def _compare_versions(self) -> None:
        for worker, version in self._ask(platform.python_version):
            if not str(version).startswith(f"{_PYTHON}."):
                raise _mismatch(f"Python {_PYTHON}", worker, version)
        for worker, version in self._ask(pkgutil.resolve_name, "comincut.version:__version__"):
            if version != __version__:
                raise _mismatch(f"comincut {__version__}", worker, version)

    def _ask(self, function: Callable[..., str], *arguments: str) -> list[tuple[str, object]]:
        """Each worker's answer, or its exception, but for those that have just left.

        A function of the standard library travels by name. One of ours might be missing there, and
        a lambda would travel as bytecode, which crashes any other version of Python.
        """
        with self._connected():
            answers = self._client.run(function, *arguments, on_error="return")
        return [each for each in answers.items() if not isinstance(each[1], OSError)]

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except (Exception, CancelledError) as error:
            raise ClusterError(
                f"the Dask scheduler at {self._address} was lost or refused the work "
                f"({type(error).__name__}: {error})"
            ) from None


def _mismatch(needed: str, worker: str, answer: object) -> ClusterError:
    found = f"has {answer}" if isinstance(answer, str) else f"says: {answer}"
    return ClusterError(f"every Dask worker needs {needed}, but {worker} {found}")


def _call(request: bytes, timeout: float | None) -> Reply:
    """Runs on a Dask worker, until the client no longer waits for it."""
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return _crew.call(request, timeout, lambda: task.state != "cancelled")
