"""How much memory this process may use. The oblivious engine's algorithms never ask."""

import resource
from functools import cache
from pathlib import Path

import psutil

_CGROUPS = Path("/sys/fs/cgroup")
_MEMBERSHIP = Path("/proc/self/cgroup")


def available_memory() -> int:
    """The least of the free memory, a container's limit and `ulimit -d`, in bytes."""
    limits = [psutil.virtual_memory().available, *_container_limits(_CGROUPS, _MEMBERSHIP)]
    heap_limit = resource.getrlimit(resource.RLIMIT_DATA)[0]
    if heap_limit != resource.RLIM_INFINITY:
        limits.append(heap_limit)
    return min(limits)


@cache
def _container_limits(groups: Path, membership: Path) -> list[int]:
    """The memory limits of this process's control groups (version 1 or 2) and their ancestors."""
    limits = []
    for line in _text(membership).splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers:
            root, name = groups, "memory.max"
        elif "memory" in controllers.split(","):
            root, name = groups / "memory", "memory.limit_in_bytes"
        else:
            continue
        path = Path(group.lstrip("/"))
        for folder in (path, *path.parents):
            if (limit := _text(root / folder / name).strip()).isdigit():
                limits.append(int(limit))
    return limits


def _text(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""
