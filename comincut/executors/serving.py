"""The program that a worker process runs."""

import os
import pickle
import signal
import sys
import threading
from multiprocessing.connection import Connection
from queue import SimpleQueue

from numba.core import event

from comincut.errors import ComincutError
from comincut.executors.worker import COMPILING, START_CLOCK, STOP_CLOCK, Reply
from comincut.runtime.kernels import on_compile


class _CompilingIsFree(event.Listener):  # type: ignore[misc]
    """Stops the parent's clock while kernels compile or load, or a first run would time out."""

    def __init__(self, parent: Connection) -> None:
        self._parent = parent
        self._depth = 0
        self._lock = threading.Lock()

    def on_start(self, _: object) -> None:
        with self._lock:
            self._depth += 1
            if self._depth == 1:
                self._parent.send(STOP_CLOCK)

    def on_end(self, _: object) -> None:
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._parent.send(START_CLOCK)


def serve(parent: Connection) -> None:
    """Answer requests for as long as the parent lives."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(parent, requests), daemon=True).start()
    while True:
        parent.send_bytes(_answer(requests.get(), parent))


def _listen(parent: Connection, requests: SimpleQueue[bytes]) -> None:
    """Listening even during a call is what ends this process at once if the parent is killed."""
    try:
        while True:
            requests.put(parent.recv_bytes())
    finally:
        os._exit(0)


def _answer(request: bytes, parent: Connection) -> bytes:
    try:
        function, task = pickle.loads(request)
        parent.send(START_CLOCK)
        with (
            event.install_listener("numba:compiler_lock", _CompilingIsFree(parent)),
            on_compile(lambda: parent.send(COMPILING)),
        ):
            return pickle.dumps(Reply("ok", function(task)))
    except ComincutError as error:
        return pickle.dumps(Reply("error", error=str(error)))
    except Exception as error:
        return pickle.dumps(Reply("error", error=f"{type(error).__name__}: {error}"))


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
