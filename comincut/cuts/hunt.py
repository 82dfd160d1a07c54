"""The state that both packings share as they search trees."""

from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import dataclass

from comincut.cuts.cut import Cut
from comincut.cuts.problem import Problem
from comincut.cuts.search.searchers import Searcher
from comincut.progress import Progress, Report
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace


@dataclass
class Hunt:
    """A problem under search. `skim` finds one-respecting cuts, `search` two-respecting ones."""

    problem: Problem
    skim: Searcher
    search: Searcher
    work: Workspace
    report: Report
    trees: int = 0

    @property
    def best(self) -> int:
        return self.problem.best.value

    def offer(self, cut: Cut) -> None:
        self.problem = self.problem.offered(cut, self.work)

    def through(
        self, trees: Iterable[Column], searcher: Searcher, count: int | None = None
    ) -> Generator[None, None, None]:
        """Look through trees, `count` of them if that is known, and pause after each."""
        total = None if count is None else self.trees + count
        self.report(Progress("searching trees", self.trees, total))
        with closing(searcher(self.problem.graph, self.problem.degree, trees, self.work)) as cuts:
            for cut in cuts:
                self.offer(cut)
                del cut
                self.trees += 1
                self.report(Progress("searching trees", self.trees, total))
                yield
