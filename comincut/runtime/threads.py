"""Running kernels side by side. No result may depend on the number of threads."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from threading import Lock
from typing import Any, TypeVar

from comincut.runtime.offers import Helpers, Offer

Result = TypeVar("Result")

_WORTH_A_THREAD = 1 << 15  # items: on fewer, waking a thread costs more than it saves
LIGHT = 1 / 4  # the effort of a scan that hardly does more than read


class Team:
    """The calling thread and `size - 1` more."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._helpers: Helpers | None = None

    def close(self) -> None:
        if self._helpers:
            self._helpers.dismiss()

    def hands_for(self, count: int, effort: float = 1) -> int:
        """How many threads `count` items can keep busy, if each is `effort` rows of a scan."""
        return max(1, min(self.size, int(count * effort) // _WORTH_A_THREAD))

    def shares(self, count: int, effort: float = 1) -> list[tuple[int, int]]:
        """Split `range(count)` into one ``(start, stop)`` for each thread worth using."""
        return split(count, self.hands_for(count, effort))

    def run(self, task: Callable[..., Result], calls: Iterable[tuple[Any, ...]]) -> list[Result]:
        """Call `task` with each tuple of arguments, side by side, and list the results in order."""
        mine, *others = calls
        if not others:
            return [task(*mine)]
        results = [self.start(task, *arguments) for arguments in others]
        first = task(*mine)
        rest = [result() for result in reversed(results)]  # the last are the least likely begun
        return [first, *reversed(rest)]

    def deal(
        self, task: Callable[..., None], shares: Sequence[Iterable[Any]], helping: bool = True
    ) -> None:
        """Call ``task(hand, item)`` on each item. A thread that is done helps with other shares."""
        waiting, lock = [iter(share) for share in shares], Lock()

        def next_of(items: Iterator[Any]) -> Any:
            with lock:
                return next(items, None) if waiting else None

        def serve(hand: int) -> None:
            for items in (waiting[hand:] + waiting[:hand])[: None if helping else 1]:
                while (item := next_of(items)) is not None:
                    task(hand, item)

        try:
            self.run(serve, [(hand,) for hand in range(len(waiting))])
        finally:
            waiting.clear()  # an interrupt stops the other threads too

    def start(self, task: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
        """Offer a call to the other threads. The function returned waits for it, or makes it."""
        offer = Offer(partial(task, *arguments))
        if self.size > 1:
            self._helpers = self._helpers or Helpers(self.size - 1)
            self._helpers.post(offer)
        return offer.result

    def spread(self, kernel: Callable[..., Result], count: int, *arguments: Any) -> list[Result]:
        """Call ``kernel(start, stop, *arguments)`` on each share of `range(count)`."""
        if self.hands_for(count) == 1:
            return [kernel(0, count, *arguments)]
        return self.run(kernel, [(*share, *arguments) for share in self.shares(count)])


def split(count: int, parts: int) -> list[tuple[int, int]]:
    """Split `range(count)` evenly.

    >>> split(10, 3)
    [(0, 3), (3, 6), (6, 10)]
    """
    return list(pairwise(count * part // parts for part in range(parts + 1)))


def tapering(start: int, stop: int, least: int, most: int) -> Iterator[range]:
    """Pieces of a share that halve towards its end, so that threads that help finish together.

    >>> [len(piece) for piece in tapering(0, 50, 3, 16)]
    [16, 16, 9, 4, 5]
    """
    while start < stop:
        half = (stop - start) // 2
        size = min(half, most) if half >= least else stop - start
        yield range(start, start + size)
        start += size
