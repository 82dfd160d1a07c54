"""Running independent tasks in other processes, on this machine or on a Dask cluster."""

from importlib.util import find_spec

from comincut.executors.executor import ClusterError, Executor, Outcome
from comincut.executors.local import LocalExecutor

__all__ = ["ClusterError", "Executor", "Outcome", "open_executor"]


def open_executor(jobs: int = 1, scheduler: str | None = None) -> Executor:
    """`jobs` local processes, or else the workers of the Dask scheduler at that address.

    >>> with open_executor(jobs=2) as executor:
    ...     sorted(outcome.value for outcome in executor.run(abs, [-1, -2, 3]))
    [1, 2, 3]
    """
    if scheduler is None:
        return LocalExecutor(jobs)
    if find_spec("distributed") is None:
        raise ClusterError("--scheduler needs Dask: install comincut with its `cluster` extra")
    from comincut.executors.cluster import ClusterExecutor

    return ClusterExecutor(scheduler)
