"""Searching one graph's trees on the workers of a Dask cluster.

Packing stays in this process. The graph, each tree and each cut's sides pass through files in a
folder that all machines share, so no message grows with the graph.
"""

import shutil
import socket
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TypeVar, cast

import h5py

from comincut.cuts.cut import Cut
from comincut.cuts.search.searchers import Searcher, search_tree
from comincut.engines import choose_engine
from comincut.errors import InternalError, StorageError
from comincut.executors import ClusterError, Executor, open_executor
from comincut.executors.sharing import share_of
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.primitives.scan import copied
from comincut.runtime.records import Column
from comincut.storage.graph_file import map_dataset, write_graph_file
from comincut.storage.leftovers import finally_removed
from comincut.storage.workspace import Workspace

Task = TypeVar("Task")
Value = TypeVar("Value")

_TREES_A_SLOT = 8  # in a wave, which bounds the cuts that can pile up behind one slow search


@dataclass(frozen=True)
class _Search:
    folder: Path
    number: int
    options: Options
    neighbours: int

    def file(self, part: str) -> Path:
        return self.folder / f"{part}-{self.number}.h5"


@contextmanager
def cluster_searcher(address: str, shared: Path, options: Options) -> Iterator[Searcher]:
    """A searcher that gives the same cuts as a local one. Workers keep their own scratch.

    Raises `ClusterError` if the scheduler cannot be reached or a worker cannot see `shared`.
    """
    with ExitStack() as stack:
        try:
            shared.mkdir(parents=True, exist_ok=True)
            folder = stack.enter_context(_subfolder(shared.absolute(), "comincut-cluster-"))
        except OSError as error:
            raise StorageError(
                f"{shared}: cannot write files for the workers here ({error.strerror}); "
                "choose a folder that they share with --workdir"
            ) from None
        executor = stack.enter_context(open_executor(scheduler=address))
        for _ in _results(executor, _require_visible, [folder] * executor.slots):
            pass
        yield partial(_search_trees, executor, folder, replace(options, workdir=None))


def _search_trees(
    executor: Executor,
    parent: Path,
    options: Options,
    graph: Graph,
    degree: Column,
    trees: Iterable[Column],
    work: Workspace,
) -> Generator[Cut, None, None]:
    def searches(folder: Path) -> Iterator[_Search]:
        for number, tree in enumerate(trees):
            if number == 0:
                _save(folder / "graph.h5", edges=graph.edges, degree=degree)
            search = _Search(folder, number, options, executor.jobs_per_machine)
            _save(search.file("tree"), edges=tree)
            yield search

    with _subfolder(parent, "searches-") as folder:
        waiting, due = searches(folder), 0
        while True:
            wave, first = islice(waiting, _TREES_A_SLOT * executor.slots), due
            early: dict[int, tuple[_Search, int]] = {}
            with closing(_results(executor, _search, wave)) as results:
                for search, value in results:
                    early[search.number] = search, value
                    while due in early:
                        yield _fetch(*early.pop(due), work)
                        due += 1
            if due == first:
                return


def _results(
    executor: Executor, function: Callable[[Task], Value], tasks: Iterable[Task]
) -> Generator[tuple[Task, Value], None, None]:
    with closing(executor.run(function, tasks)) as outcomes:
        for outcome in outcomes:
            if outcome.status != "ok":
                raise ClusterError(f"a search on the cluster failed: {outcome.error}")
            yield outcome.task, cast(Value, outcome.value)


def _fetch(search: _Search, value: int, work: Workspace) -> Cut:
    side = copied(_load(search.file("cut"), "side"), work)
    for part in ("tree", "cut"):
        search.file(part).unlink()
    return Cut(value, side)


def _search(search: _Search) -> int:
    """Runs on a worker: leave the sides of a tree's lightest cut in a file, and give its value."""
    _require_visible(search.folder)
    edges, degree = (_load(search.folder / "graph.h5", name) for name in ("edges", "degree"))
    options = share_of(search.options, search.neighbours)
    with Workspace(threads=options.thread_count) as work:
        choose_engine(work, len(degree), options)
        tree = _load(search.file("tree"), "edges")
        cut = search_tree(Graph(len(degree), edges), degree, tree, work, prune=options.reduce)
        _save(search.file("cut"), side=cut.side)
    return cut.value


def _require_visible(folder: Path) -> None:
    try:
        any(folder.iterdir())
    except OSError as error:
        raise ClusterError(
            f"the worker on {socket.gethostname()} cannot see {folder} ({error.strerror}); give "
            "--workdir a folder that every worker, running as the same user, has under that path"
        ) from None


@contextmanager
def _subfolder(parent: Path, prefix: str) -> Iterator[Path]:
    folder = Path(tempfile.mkdtemp(prefix=prefix, dir=parent))
    with finally_removed(partial(shutil.rmtree, folder, ignore_errors=True)):
        yield folder


def _save(path: Path, **arrays: Column) -> None:
    write_graph_file(path, {"format": "comincut-cluster"}, arrays)


def _load(path: Path, name: str) -> Column:
    with path.open("rb") as file, h5py.File(file) as contents:
        array = map_dataset(contents[name], file)
    if array is None:
        raise InternalError(f"{path}: {name} cannot be mapped on this machine")
    return array
