"""Measuring the room that mapped files have in memory. Linux only."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import psutil

from comincut.storage.workspace import default_folder


def resident(name: str) -> int:
    """The bytes in memory of the largest mapped file with `name` in its path."""
    return max(each.rss for each in psutil.Process().memory_maps() if name in each.path)


@contextmanager
def residency() -> Iterator[list[int]]:
    """Samples of how many bytes of scratch are in memory, which is the cache that the run has."""
    samples, done = [], threading.Event()

    def watch() -> None:
        while not samples or not done.wait(0.25):
            samples.append(resident(str(default_folder().resolve())))

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield samples
    finally:
        done.set()
        watcher.join()
