"""Stopping a command when it is told to."""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from comincut.storage.leftovers import remove_leftovers

_GRACE_SECONDS = 2
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


@contextmanager
def prompt_stop() -> Iterator[None]:
    """Unwind on Ctrl-C or SIGTERM, and leave without unwinding if that takes too long.

    Python acts on a signal only between kernels, and on a large graph one kernel runs for minutes.
    Leaving at once is safe: scratch space has no name, and whatever has one is removed first.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    bell, ringer = socket.socketpair()
    ringer.setblocking(False)
    threading.Thread(target=_enforce_stop, args=(bell,), daemon=True).start()
    with ringer, _undone(signal.set_wakeup_fd, ringer.fileno()), _undone(_on_sigterm, _terminate):
        yield


@contextmanager
def _undone(setter: Callable[[Any], Any], value: Any) -> Iterator[None]:
    previous = setter(value)
    try:
        yield
    finally:
        setter(previous)


def _on_sigterm(handler: Any) -> Any:
    return signal.signal(signal.SIGTERM, handler)


def _terminate(number: int, _: object) -> None:
    sys.exit(128 + number)


def _enforce_stop(bell: socket.socket) -> None:
    with bell:
        while rung := bell.recv(1):
            if rung[0] in _STOP_SIGNALS:
                time.sleep(_GRACE_SECONDS)
                remove_leftovers()
                os._exit(128 + rung[0])
