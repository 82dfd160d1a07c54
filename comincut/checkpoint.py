"""Saving a solve as it goes, so that it can be resumed after a kill.

A solve is a function of the graph and the options. So a checkpoint holds the problem after the last
reduction, and the value of each tree's search since. A resumed solve packs the same trees again,
takes their values from the record, and ends exactly as an unbroken one would.
"""

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from comincut.cuts.cut import Cut
from comincut.cuts.hunt import Hunt
from comincut.cuts.problem import Problem
from comincut.cuts.search.searchers import Searcher
from comincut.engines import engine_name
from comincut.errors import InputError
from comincut.graphs.fingerprint import fingerprint
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.provenance import code_version
from comincut.runtime.records import Column
from comincut.storage.leftovers import finally_removed
from comincut.storage.locks import FolderInUse
from comincut.storage.state_folder import StateFolder
from comincut.storage.workspace import Workspace

_DECISIVE_OPTIONS = ("seed", "engine", "reduce", "packing", "failure_probability")
_COUNTS = ("stalls", "setbacks", "steps_left")  # of a problem; the first release had only stalls


class Checkpoint:
    """One solve's record in a folder."""

    def __init__(self, folder: StateFolder, state: dict[str, Any]) -> None:
        self._folder, self._state = folder, state
        self._replayed, self._is_kept = 0, False

    def keep(self) -> None:
        """Leave the record in its folder, since the solve is unfinished."""
        self._is_kept = True

    def remove(self) -> None:
        if not self._is_kept:
            self._folder.remove()

    def attach(self, hunt: Hunt) -> None:
        """Bring a new hunt to where the record ends, and record its searches from there."""
        state, work = self._state, hunt.work
        # Other code, or other memory, may pack other trees. The reductions stay valid.
        run = [code_version(), engine_name(work)]
        if state.get("run") != run:
            state |= {"run": run, "values": []}
        work.direct_bytes = state.setdefault(f"budget {run[1]}", work.direct_bytes)
        if saved := state.get("problem"):
            edges, degree, label, side = (
                self._folder.load(name, work) for name in ("edges", "degree", "label", "side")
            )
            best = Cut(saved["best"], side)
            counts = {name: saved[name] for name in _COUNTS if name in saved}
            hunt.problem = Problem(Graph(len(degree), edges), degree, label, best, **counts)
            hunt.trees = saved["trees"]
        hunt.skim, hunt.search = self._recording(hunt.skim), self._recording(hunt.search)

    def save(self, hunt: Hunt) -> None:
        """Record a finished reduction."""
        problem = hunt.problem
        saved = {"best": problem.best.value, "trees": hunt.trees}
        saved |= {name: getattr(problem, name) for name in _COUNTS}
        self._state |= {"problem": saved, "values": []}
        self._replayed = 0
        arrays = {"edges": problem.graph.edges, "degree": problem.degree, "label": problem.label}
        self._folder.commit(self._state, arrays | {"side": problem.best.side})

    def _recording(self, searcher: Searcher) -> Searcher:
        def search(
            graph: Graph, degree: Column, trees: Iterable[Column], work: Workspace
        ) -> Generator[Cut, None, None]:
            values, trees = self._state["values"], iter(trees)
            while self._replayed < len(values):
                if next(trees, None) is None:
                    return
                self._replayed += 1
                # Only the lightest has its own side, and it displaces the others.
                yield Cut(values[self._replayed - 1], self._folder.load("lightest", work))
            with closing(searcher(graph, degree, trees, work)) as cuts:
                for cut in cuts:
                    lightest = not values or cut.value < min(values)
                    values.append(cut.value)
                    self._replayed += 1
                    self._folder.commit(self._state, {"lightest": cut.side} if lightest else {})
                    yield cut

        return search


@contextmanager
def open_checkpoint(
    folder: Path | None, graph: Graph, options: Options, resume: bool
) -> Iterator[Checkpoint | None]:
    """The checkpoint in `folder`. It is removed on the way out, unless a resumable solve failed.

    With `resume`, raises `InputError` if the folder is in use or holds another solve. Without it,
    such a folder is left alone and this solve keeps no checkpoint.
    """
    if folder is None:
        yield None
        return
    try:
        held = StateFolder(folder)
    except FolderInUse:
        if resume:
            raise InputError(
                f"{folder}: in use by another solve; wait for it, or choose another --workdir"
            ) from None
        held = None
    if held is None:
        yield None
        return
    with finally_removed(held.close):
        if held.occupied and not resume:
            yield None
            return
        task = {"graph": fingerprint(graph)}
        task |= {name: getattr(options, name) for name in _DECISIVE_OPTIONS}
        state = held.read() if held.occupied else {"task": task}
        _check_task(folder, state["task"], task)
        checkpoint = Checkpoint(held, state)
        with nullcontext() if resume else finally_removed(checkpoint.remove):
            held.commit(state, {})
            yield checkpoint
        checkpoint.remove()


def _check_task(folder: Path, saved: dict[str, Any], task: dict[str, Any]) -> None:
    for name, value in task.items():
        if saved.get(name) != value:
            other = f"other options ({name} was {saved.get(name)}, and is now {value})"
            owner = "another graph" if name == "graph" else other
            raise InputError(
                f"{folder}: its checkpoint belongs to {owner}; "
                "repeat that solve, or choose another --workdir"
            )
