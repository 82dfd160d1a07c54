"""A process that holds anonymous memory, so that little is left for anything else. Linux only."""

import mmap
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

_STEP = 1 << 25


@contextmanager
def ballast(left: int) -> Iterator[None]:
    """Leave about `left` bytes available, and no fewer, page cache included, during a block."""
    if psutil.swap_memory().total:
        raise SystemExit("swap is on, so held memory would not stay in RAM")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, __file__, str(left)], **pipes) as child:
        if not child.stdout.readline():
            raise SystemExit("the ballast could not be set up")
        print(f"{psutil.virtual_memory().available / 2**30:.2f} GiB is left available", flush=True)
        yield
        if child.poll() is not None:
            raise SystemExit("the ballast was killed, so the figures do not hold")


def _hold(left: int) -> None:
    """Hold memory until standard input closes, as it does however the parent ends."""
    Path("/proc/self/oom_score_adj").write_text("1000")
    flags, held = mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS | mmap.MAP_POPULATE, []
    while psutil.virtual_memory().available > left + _STEP:
        held.append(mmap.mmap(-1, _STEP, flags))
    print("holding", flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    _hold(int(sys.argv[1]))
