"""The certified packing: search trees until they prove that no cut is lighter than the best.

If no edge's load / weight exceeds L, all the trees together cross a cut C at most ``L * w(C)``
times. A cut lighter than the best crosses a searched tree at least three times, a skimmed one
twice, and any other once. It weighs at most best - 1, so it cannot exist once those numbers add up
to more than ``(best - 1) * L``, or than the packing's closer bound on the crossings.
"""

from bisect import bisect_left
from contextlib import closing, nullcontext
from fractions import Fraction
from functools import cached_property, partial

from comincut.cuts.cut import cut_around
from comincut.cuts.hunt import Hunt
from comincut.cuts.packing.greedy import Disconnected, Packing

_MOST_SKIMS = 64
_MOST_AHEAD = 6  # trees that are packed, and kept, to see whether skims can finish the proof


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
        while not self.holds and self._lack(0) < 2 * most and self._lack(1) < 2 * most:
            self._forecast(2 if self._skims_pay else 3)
            self._skim()
            most -= 1
        return self.holds

    def complete(self, most_searches: float) -> bool:
        """Go on until the certificate holds, or give up if that takes too many searches."""
        hunt = self._hunt
        if self._skims_pay:
            self.try_skims(min(_MOST_SKIMS, int(4 * self._allowance) + 1))
        with closing(hunt.through(self._packing.upcoming(), hunt.search)) as searches:
            while not self.holds and not self.try_skims(self._skims_to_finish()):
                if self._lack(0) >= 3 * most_searches:
                    return False
                self._forecast(3)
                next(searches)
                next(self._packing)
                self._trees, self._crossings = self._trees + 1, self._crossings + 3
                self._raise_bound()
                most_searches -= 1
        return True

    def _skims_to_finish(self) -> int:
        """How many skims would complete the proof, on trees that searches would need too. Or 0."""
        for ahead in range(1, _MOST_AHEAD + 1):
            if not 3 * (ahead - 1) <= self._lack(ahead - 1) < 2 * _MOST_AHEAD:
                break
            if self._lack(ahead) < 2 * ahead:
                return ahead
        return 0

    def _lack(self, ahead: int) -> Fraction:
        """What the crossings of so many more trees must exceed, to complete the proof."""
        allowance = self._packing.most_crossings(self._trees + ahead, self._hunt.best - 1)
        return allowance - self._crossings

    def _skim(self) -> None:
        tree = next(self._packing)
        self._trees, self._crossings = self._trees + 1, self._crossings + 1
        if self.holds:
            self._hunt.trees += 1
            return
        self._raise_bound()
        is_last = self._lack(0) < 1
        with nullcontext() if is_last else self._packing.preparing_next():
            for _ in self._hunt.through([tree], self._hunt.skim):
                self._crossings += 1
                self._raise_bound()

    def _raise_bound(self) -> None:
        """The same argument rules out every weight that has no room for the crossings so far."""
        hunt, crossings = self._hunt, partial(self._packing.most_crossings, self._trees)
        proven = bisect_left(range(hunt.best), Fraction(self._crossings), key=crossings)
        hunt.lower_bound = max(hunt.lower_bound, proven)

    def _forecast(self, points: int) -> None:
        """Tell the hunt how many trees it should take, if each is worth so many crossings."""
        gain = max(points - self._growth, 1 / self._hunt.search_cost)
        self._hunt.expected = self._hunt.trees + int(self._lack(0) / gain) + 1

    @property
    def _allowance(self) -> Fraction:
        """The most crossings that a cut lighter than the best has room for."""
        return self._packing.most_crossings(self._trees, self._hunt.best - 1)

    @cached_property
    def _mean_load(self) -> float:
        problem = self._hunt.problem
        return (problem.graph.n - 1) / problem.weight

    @property
    def _growth(self) -> float:
        """The least that a tree adds to the allowance, on average."""
        return (self._hunt.best - 1) * self._mean_load

    @property
    def _skims_pay(self) -> bool:
        """A skim gains what the growth leaves of its two crossings, and a search gains one more."""
        return (2 - self._growth) * self._hunt.search_cost >= 1
