"""Setting and measuring the room that mapped files have in memory. Linux only."""

import mmap
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import psutil
from ballast import ballast

from comincut.storage.workspace import default_folder

_MARGIN = 1 << 28  # bytes


def resident(name: str) -> int:
    """The bytes in memory of the largest mapped file with `name` in its path."""
    return max(each.rss for each in psutil.Process().memory_maps() if name in each.path)


def cache_room(most: int) -> int:
    """How much of a file of `most` bytes the page cache will hold."""
    with tempfile.NamedTemporaryFile(prefix="comincut-probe", dir=default_folder()) as file:
        file.truncate(most)
        with mmap.mmap(file.fileno(), most, prot=mmap.PROT_READ) as probe:
            for _ in range(2):  # only pages that are used again displace other files' pages
                probe[:: mmap.PAGESIZE]
            return resident("comincut-probe")


@contextmanager
def little_memory(room: int) -> Iterator[None]:
    """Leave the page cache `room` bytes. What Linux calls available is too rough at this size."""
    flags, held = mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS | mmap.MAP_POPULATE, []
    with ballast(room + _MARGIN):
        while (excess := cache_room(room + 2 * _MARGIN) - room) > room // 8:
            held.append(mmap.mmap(-1, excess * 3 // 4, flags))
        yield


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
