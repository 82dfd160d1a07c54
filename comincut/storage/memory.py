"""How much memory this process may use. The oblivious engine's algorithms never ask."""

import resource
from collections.abc import Iterator
from pathlib import Path

import psutil

_CGROUPS = Path("/sys/fs/cgroup")
_MEMBERSHIP = Path("/proc/self/cgroup")


def available_memory() -> int:
    """The least of the free memory, a container's limit and `ulimit -d`, in bytes."""
    limits = [psutil.virtual_memory().available, *_container_limits()]
    heap_limit = resource.getrlimit(resource.RLIMIT_DATA)[0]
    if heap_limit != resource.RLIM_INFINITY:
        limits.append(heap_limit)
    return min(limits)


def _container_limits() -> Iterator[int]:
    """The memory limits of this process's control groups (version 1 or 2) and their ancestors."""
    for line in _text(_MEMBERSHIP).splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers:
            root, name = _CGROUPS, "memory.max"
        elif "memory" in controllers.split(","):
            root, name = _CGROUPS / "memory", "memory.limit_in_bytes"
        else:
            continue
        path = Path(group.lstrip("/"))
        for folder in (path, *path.parents):
            if (limit := _text(root / folder / name).strip()).isdigit():
                yield int(limit)


def _text(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""
