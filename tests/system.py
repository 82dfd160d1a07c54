"""Stand-ins for other systems, and for this one under tighter limits."""

import os
import resource
from contextlib import contextmanager


def failing_with(code):
    """A system call that always fails."""

    def call(*_):
        raise OSError(code, os.strerror(code))

    return call


@contextmanager
def limited(limit, value):
    before = resource.getrlimit(limit)
    resource.setrlimit(limit, (value, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(limit, before)


def spare_descriptors(count):
    """Leave this process just so many more files to open."""
    taken = [os.open(os.devnull, os.O_RDONLY) for _ in range(count + 1)]
    for descriptor in taken:
        os.close(descriptor)
    return limited(resource.RLIMIT_NOFILE, taken[-1])
