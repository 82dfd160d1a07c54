"""How much memory this process may use. The oblivious engine's algorithms never ask."""

import resource
import time
from functools import lru_cache

import psutil

from comincut.runtime.control_groups import memory_left

_FRESH_SECONDS = 0.1  # asking the system takes longer than solving a small graph


def available_memory() -> int:
    """The bytes left of the free memory, a container's limits and `ulimit`, whichever is least."""
    return _available_at(time.monotonic() // _FRESH_SECONDS)


@lru_cache(maxsize=1)
def _available_at(_: float) -> int:
    rooms = [psutil.virtual_memory().available, *memory_left()]
    for limit, usage in ((resource.RLIMIT_DATA, "data"), (resource.RLIMIT_AS, "vms")):
        if (allowed := resource.getrlimit(limit)[0]) != resource.RLIM_INFINITY:
            rooms.append(allowed - getattr(psutil.Process().memory_info(), usage, 0))
    return max(1, min(rooms))
