"""What a solve may need beyond a workspace: a checkpoint, a cluster, and more disk."""

import logging
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path

from comincut.api.description import scratch_estimate
from comincut.checkpoint import Checkpoint, open_checkpoint
from comincut.cuts.search.searchers import Searcher
from comincut.errors import InputError, StorageError
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.sizes import in_bytes

_log = logging.getLogger(__name__)


@contextmanager
def checkpoint_for(
    graph: Graph, attempt: int, options: Options, resume: bool
) -> Iterator[Checkpoint | None]:
    """Real weights may take several attempts. Each is another graph, with a folder of its own."""
    folder = options.workdir
    if folder and attempt:
        folder /= f"comincut-attempt-{attempt}"
    try:
        with open_checkpoint(folder, graph, options, resume) as checkpoint:
            if folder and not checkpoint:
                _log.info(
                    "%s holds the record of another run, so this one keeps none; "
                    "to continue a run that was stopped, add --resume",
                    folder,
                )
            yield checkpoint
    finally:
        if folder and attempt:
            with suppress(OSError):
                folder.rmdir()


def searcher_at(
    scheduler: str | None, path: Path | None, options: Options
) -> AbstractContextManager[Searcher | None]:
    """A cluster's workers read from the work folder, or else from the graph file's folder."""
    if scheduler is None:
        return nullcontext()
    shared = options.workdir or (path.parent if path and path.is_file() else None)
    if shared is None:
        raise InputError("--scheduler needs a --workdir that the workers share")

    from comincut.executors.cluster_search import cluster_searcher

    return cluster_searcher(scheduler, shared, options)


@contextmanager
def stating_space_needed(graph: Graph) -> Iterator[None]:
    """A full disk is found at one allocation, but the user has to make room for all of them."""
    try:
        yield
    except StorageError as error:
        estimate = in_bytes(scratch_estimate(graph))
        raise StorageError(f"{error}; this graph may take up to about {estimate}") from None
