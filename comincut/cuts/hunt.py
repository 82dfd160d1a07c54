"""Where a solve stands: what is left of the problem, and what has been proven about it."""

from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from time import monotonic

from comincut.cuts.cut import Cut
from comincut.cuts.problem import Problem
from comincut.cuts.search.searchers import Searcher
from comincut.engines import engine_name
from comincut.progress import Progress, Report, ignore
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

# About how many trees each engine packs and skims for the price of one search.
_SEARCH_COST = {"oblivious": 3, "semi-external": 8}


@dataclass
class Hunt:
    """A problem under search. `skim` finds one-respecting cuts, `search` two-respecting ones.

    No cut is lighter than `lower_bound`. `expected` is how many `trees` the proof should take.
    """

    problem: Problem
    skim: Searcher
    search: Searcher
    work: Workspace
    listener: Report
    trees: int = 0
    lower_bound: int = 0
    expected: int | None = None
    _skim_seconds: float | None = None

    @property
    def best(self) -> int:
        return self.problem.best.value

    @property
    def search_cost(self) -> int:
        return _SEARCH_COST[engine_name(self.work)]

    def offer(self, cut: Cut) -> None:
        self.problem = self.problem.offered(cut, self.work)

    def report(self, progress: Progress) -> None:
        """Tell the listener, and add the bounds."""
        self.work.check_time()
        if self.listener is not ignore:
            self.listener(replace(progress, best=self.best, lower_bound=self.lower_bound))

    def through(
        self, trees: Iterable[Column], searcher: Searcher, count: int | None = None
    ) -> Generator[None, None, None]:
        """Look through trees, `count` of them if that is known, and pause after each."""
        cost = 1 if searcher is self.skim else self.search_cost
        if count is not None:
            self.expected = self.trees + count
        start = self._report_trees(cost)
        with closing(searcher(self.problem.graph, self.problem.degree, trees, self.work)) as cuts:
            for cut in cuts:
                self.offer(cut)
                del cut
                self.trees += 1
                self._skim_seconds = (monotonic() - start) / cost
                yield
                start = self._report_trees(cost)

    def _report_trees(self, cost: int) -> float:
        left = None
        if self.expected is not None and self._skim_seconds is not None:
            left = (self.expected - self.trees) * cost * self._skim_seconds
        self.report(Progress("searching trees", self.trees, self.expected, seconds_left=left))
        return monotonic()
