"""Running independent tasks in other processes, on this machine or on a Dask cluster."""

from collections.abc import Callable
from importlib.util import find_spec

from comincut.executors.executor import ClusterError, Executor, Outcome
from comincut.executors.local import LocalExecutor

__all__ = ["ClusterError", "Executor", "Outcome", "open_executor"]


def open_executor(
    jobs: int = 1, scheduler: str | None = None, on_compile: Callable[[], object] | None = None
) -> Executor:
    """`jobs` local processes, or else the workers of the Dask scheduler at that address.

    `on_compile` is called, from another thread, for each local task that has to compile kernels.

    >>> with open_executor(jobs=2) as executor:
    ...     sorted(outcome.value for outcome in executor.run(abs, [-1, -2, 3]))
    [1, 2, 3]
    """
    if scheduler is None:
        return LocalExecutor(jobs, on_compile)
    if find_spec("distributed") is None:
        raise ClusterError("--scheduler needs Dask: install comincut with its `cluster` extra")
    from comincut.executors.cluster import ClusterExecutor

    return ClusterExecutor(scheduler)
