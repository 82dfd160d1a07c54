"""Threads that are only imagined, and the longest chain of accesses that they would make."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from comincut.runtime.threads import Result, Team


class TracedTeam(Team):
    """Splits work as `size` threads would, and runs the shares one after another.

    The shares of a split go, in order, to the processor that is free first, and the busiest
    processor's accesses join `chain`. A split inside a share has no idle processors to count on,
    so it runs on its share's own. `flush` must pass all accesses so far to `extend`.

    >>> team = TracedTeam(2, lambda: None)
    >>> team.extend("scan", 1)
    >>> _ = team.run(team.extend, [("sort", 5), ("sort", 3), ("sort", 4)])
    >>> dict(team.chain)
    {'scan': 1, 'sort': 7}
    """

    def __init__(self, size: int, flush: Callable[[], None]) -> None:
        super().__init__(size)
        self.chain: Counter[str] = Counter()
        self._flush = flush
        self._is_split = False

    def extend(self, stage: str, accesses: int) -> None:
        """Charge accesses to the processor that is running."""
        self.chain[stage] += accesses

    def run(self, task: Callable[..., Result], calls: Iterable[tuple[Any, ...]]) -> list[Result]:
        calls = list(calls)
        hands = min(self.size, len(calls))
        if hands < 2 or self._is_split:
            return [task(*arguments) for arguments in calls]
        self._flush()
        before, results, self._is_split = self.chain, [], True
        processors = [(0, hand, Counter[str]()) for hand in range(hands)]
        for arguments in calls:
            _, hand, self.chain = processors[0]
            results.append(task(*arguments))
            self._flush()
            heapq.heapreplace(processors, (self.chain.total(), hand, self.chain))
        self.chain, self._is_split = before + max(processors)[2], False
        return results

    def deal(
        self, task: Callable[..., None], shares: Sequence[Iterable[Any]], helping: bool = True
    ) -> None:
        """The processors are equally fast, so each keeps to its own share."""
        super().deal(task, shares, helping=False)

    def start(self, task: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """A call that is only offered to other threads counts as its caller's own."""
        return partial(task, *arguments)
