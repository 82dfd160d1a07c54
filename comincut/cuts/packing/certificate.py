"""The certified packing: search trees until they prove that no cut is lighter than the best.

If no edge's load / weight exceeds L, all the trees together cross a cut C at most ``L * w(C)``
times. A cut lighter than the best crosses a searched tree at least three times, a skimmed one
twice, and any other once. It weighs at most best - 1, so it cannot exist once those numbers add up
to more than ``(best - 1) * L``, or than the packing's closer bound on the crossings.
"""

from contextlib import closing, nullcontext
from fractions import Fraction

from comincut.cuts.cut import cut_around
from comincut.cuts.hunt import Hunt
from comincut.cuts.packing.greedy import Disconnected, Packing
from comincut.engines import engine_name

# About how many trees each engine packs and skims for the price of one search.
_SEARCH_COST = {"oblivious": 3, "semi-external": 8}
_MOST_SKIMS = 64


class Certificate:
    """A packing, and how often a cut lighter than the best would have to cross its trees."""

    def __init__(self, hunt: Hunt, seed: int) -> None:
        """Pack and skim a first tree, which often finds the minimum, and shows a cut of 0."""
        self._hunt, self._packing = hunt, Packing(hunt.problem.graph, seed, hunt.work)
        self._trees = self._crossings = 0
        try:
            self._skim()
        except Disconnected as split:
            hunt.offer(cut_around(0, 0, split.components.label, hunt.work))

    @property
    def holds(self) -> bool:
        return self._hunt.best == 0 or self._allowance < self._crossings

    def try_skims(self, most: int) -> bool:
        """Skim up to so many trees, while they could be enough. Returns whether it holds."""
        while not self.holds and self._allowance < self._crossings + 2 * most:
            self._skim()
            most -= 1
        return self.holds

    def complete(self, most_searches: float) -> bool:
        """Go on until the certificate holds, or give up if that takes too many searches."""
        hunt = self._hunt
        self.try_skims(self._skims())
        with closing(hunt.through(self._packing, hunt.search)) as searches:
            while not self.holds:
                if self._allowance - self._crossings >= 3 * most_searches:
                    return False
                next(searches)
                self._trees, self._crossings = self._trees + 1, self._crossings + 3
                most_searches -= 1
        return True

    def _skim(self) -> None:
        tree = next(self._packing)
        self._trees, self._crossings = self._trees + 1, self._crossings + 1
        if self.holds:
            self._hunt.trees += 1
            return
        is_last = self._allowance < self._crossings + 1
        with nullcontext() if is_last else self._packing.preparing_next():
            for _ in self._hunt.through([tree], self._hunt.skim):
                self._crossings += 1

    @property
    def _allowance(self) -> Fraction:
        """The most crossings that a cut lighter than the best has room for."""
        return self._packing.most_crossings(self._trees, self._hunt.best - 1)

    def _skims(self) -> int:
        """How many trees to skim before searching any: none, unless that is the cheaper way.

        On average a tree adds at least (best - 1) (n - 1) / total weight to the allowance. A skim
        gains what that leaves of its two crossings, and a search gains one more.
        """
        problem = self._hunt.problem
        gain = 2 - (problem.best.value - 1) * (problem.graph.n - 1) / problem.weight
        if gain * _SEARCH_COST[engine_name(self._hunt.work)] < 1:
            return 0
        return min(_MOST_SKIMS, int(4 * self._allowance) + 1)
