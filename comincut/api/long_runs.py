"""What a solve may need beyond a workspace: a checkpoint, a cluster, and more disk."""

import logging
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path

from comincut.checkpoint import Checkpoint, open_checkpoint
from comincut.cuts.search.searchers import Searcher
from comincut.cuts.space import searched_scratch
from comincut.errors import InputError
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.sizes import in_bytes
from comincut.storage.failures import OutOfSpace
from comincut.storage.leftovers import finally_removed

_log = logging.getLogger(__name__)
_NOTHING = nullcontext()


def checkpoint_for(
    graph: Graph, attempt: int, options: Options, resume: bool
) -> AbstractContextManager[Checkpoint | None]:
    """Real weights may take several attempts. Each is another graph, with a folder of its own."""
    if options.workdir is None:
        return _NOTHING
    return _checkpoint_in(options.workdir, graph, attempt, options, resume)


@contextmanager
def _checkpoint_in(
    folder: Path, graph: Graph, attempt: int, options: Options, resume: bool
) -> Iterator[Checkpoint | None]:
    if attempt:
        folder /= f"comincut-attempt-{attempt}"
    with (
        finally_removed(lambda: _remove_if_empty(folder)) if attempt else _NOTHING,
        open_checkpoint(folder, graph, options, resume) as checkpoint,
    ):
        if not checkpoint:
            _log.info(
                "%s holds the record of another run, so this one keeps none; "
                "to continue a run that was stopped, add --resume",
                folder,
            )
        yield checkpoint


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def searcher_at(
    scheduler: str | None, path: Path | None, options: Options
) -> AbstractContextManager[Searcher | None]:
    """A cluster's workers read from the work folder, or else from the graph file's folder."""
    if scheduler is None:
        return _NOTHING
    shared = options.workdir or (path.parent if path and path.is_file() else None)
    if shared is None:
        raise InputError("--scheduler needs a --workdir that the workers share")

    from comincut.executors.cluster_search import cluster_searcher

    return cluster_searcher(scheduler, shared, options)


class stating_space_needed:
    """A full disk is found at one allocation, but the user has to make room for all of them."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, OutOfSpace):
            estimate = in_bytes(searched_scratch(self._graph))
            raise OutOfSpace(f"{error}; this graph may take up to about {estimate}") from None
