"""Calls that the first free thread makes, which may be the one that waits for the result.

A solve hands over thousands of short calls, and `concurrent.futures` costs it 2% more for them.
"""

from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")

_IDLE_SECONDS = 0.25  # then a thread ends, so none outlives a team that was never closed


class Offer(Generic[Result]):
    """It lets go of the arguments and the result at once, so that scratch is reused repeatably."""

    def __init__(self, call: Callable[[], Result]) -> None:
        self._call, self._results, self._running = [call], list[Result](), Lock()
        self._error: BaseException | None = None

    def help(self) -> None:
        """Make the call, unless another thread has begun it."""
        if self._running.acquire(blocking=False):
            try:
                if self._call:
                    self._results.append(self._call.pop()())
            except BaseException as error:
                self._error = error
            finally:
                self._running.release()

    def result(self) -> Result:
        """Wait for the call, or make it. Only to be asked once."""
        with self._running:
            if self._error:
                raise self._error
            return self._call.pop()() if self._call else self._results.pop()


class Helpers:
    """Up to `most` threads, which are started as they are needed."""

    def __init__(self, most: int) -> None:
        self._most, self._is_dismissed = most, False
        self._offers: SimpleQueue[Offer[Any] | None] = SimpleQueue()
        self._threads: list[Thread] = []

    def post(self, offer: Offer[Any]) -> None:
        if self._is_dismissed:  # this ends a call that an interrupt has left behind
            raise RuntimeError("the team has been closed")
        self._offers.put(offer)
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        if len(self._threads) < self._most:
            thread = Thread(target=self._serve, name="comincut")
            thread.start()
            self._threads.append(thread)

    def dismiss(self) -> None:
        """No further call is begun. Does not wait for those that have been."""
        self._is_dismissed = True
        for _ in self._threads:
            self._offers.put(None)

    def _serve(self) -> None:
        with suppress(Empty):
            while (offer := self._offers.get(timeout=_IDLE_SECONDS)) and not self._is_dismissed:
                offer.help()
