"""The certified packing: search trees until they prove that no cut is lighter than the best.

If no edge's load / weight exceeds L, all the trees together cross a cut C at most ``L * w(C)``
times. A cut lighter than the best crosses a searched tree at least three times, a skimmed one
twice, and any other once. It weighs at most best - 1, so it cannot exist once those numbers add up
to more than ``(best - 1) * L``.
"""

from contextlib import closing
from fractions import Fraction
from itertools import islice

from comincut.cuts.cut import cut_around
from comincut.cuts.hunt import Hunt
from comincut.cuts.packing import Disconnected, Packing
from comincut.graphs.graph import total_weight

_SEARCH_COST = 8  # about how many trees can be packed and skimmed for the price of one search
_MOST_SKIMS = 64


class Certificate:
    """A packing, and how often a cut lighter than the best would have to cross its trees."""

    def __init__(self, hunt: Hunt, seed: int) -> None:
        """Pack and skim a first tree, which often finds the minimum, and shows a cut of 0."""
        self._hunt, self._packing = hunt, Packing(hunt.problem.graph, seed, hunt.work)
        self._trees = self._crossings = 0
        try:
            first = next(self._packing)
        except Disconnected as split:
            hunt.offer(cut_around(0, 0, split.components.label, hunt.work))
            return
        self._trees = self._crossings = 1
        if not self.holds:
            for _ in hunt.through([first], hunt.skim):
                self._crossings += 1

    @property
    def holds(self) -> bool:
        return self._hunt.best == 0 or self._allowance < self._crossings

    def complete(self, most_searches: float) -> bool:
        """Go on until the certificate holds, or give up if that takes too many searches."""
        hunt = self._hunt
        if not self.holds:
            with closing(hunt.through(islice(self._packing, self._skims()), hunt.skim)) as skims:
                while not self.holds and next(skims, True) is None:
                    self._trees, self._crossings = self._trees + 1, self._crossings + 2
        with closing(hunt.through(self._packing, hunt.search)) as searches:
            while not self.holds:
                if self._allowance - self._crossings >= 3 * most_searches:
                    return False
                next(searches)
                self._trees, self._crossings = self._trees + 1, self._crossings + 3
                most_searches -= 1
        return True

    @property
    def _allowance(self) -> Fraction:
        """The most crossings that a cut lighter than the best has room for."""
        return (self._hunt.best - 1) * self._packing.peaks[self._trees - 1]

    def _skims(self) -> int:
        """How many trees to skim before searching any: none, unless skims gain more for their cost.

        At the least, a tree adds (best - 1) (n - 1) / total weight to the allowance, on average.
        """
        graph = self._hunt.problem.graph
        gain = 2 - (self._hunt.best - 1) * (graph.n - 1) / total_weight(graph.edges)
        if gain * _SEARCH_COST < gain + 1 or self._allowance > 2 * _MOST_SKIMS:
            return 0
        return min(_MOST_SKIMS, int(2 * self._allowance) + 1)
