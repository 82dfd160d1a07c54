"""The limits that Linux control groups, version 1 or 2, set on a container or a cluster's job."""

import math
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_GROUPS = Path("/sys/fs/cgroup")
_MEMBERSHIP = Path("/proc/self/cgroup")

_MEMORY_LIMITS = ("memory.max", "memory.high", "memory.limit_in_bytes")
_MEMORY_IN_USE = ("memory.current", "memory.usage_in_bytes")
_UNLIMITED = 1 << 62  # version 1 writes no limit as a number above this


@cache
def cpu_quota() -> int | None:
    """How many cores' worth of time this process may have, rounded up, if there is a quota."""
    quotas = []
    for group in _groups("cpu"):
        match _numbers(group, "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"):
            case [time, period] if time and period:
                quotas.append(math.ceil(time / period))
    return min(quotas, default=None)


def memory_left() -> Iterator[int]:
    """For each group that limits this process's memory, the bytes that it still has room for."""
    for group, limit in _memory_limits():
        yield limit - max(0, sum(_numbers(group, *_MEMORY_IN_USE)) - _page_cache(group))


@cache
def _memory_limits() -> list[tuple[Path, int]]:
    limits = (
        (group, min(_numbers(group, *_MEMORY_LIMITS), default=_UNLIMITED))
        for group in _groups("memory")
    )
    return [(group, limit) for group, limit in limits if limit < _UNLIMITED]


def _page_cache(group: Path) -> int:
    """What counts as in use, but is given back on demand. Version 1 has totals for subgroups."""
    words = _text(group / "memory.stat").split()
    counts = dict(zip(words[::2], words[1::2], strict=False))
    kinds = ("active_file", "inactive_file")
    return sum(int(counts.get(f"total_{kind}", counts.get(kind, 0))) for kind in kinds)


def _groups(controller: str) -> Iterator[Path]:
    """The folders of this process's groups, and of their ancestors, whose limits also bind."""
    for line in _text(_MEMBERSHIP).splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            root, path = _GROUPS / (controllers and controller), Path(group.lstrip("/"))
            yield from (root / folder for folder in (path, *path.parents))


def _numbers(group: Path, *names: str) -> list[int]:
    """The numbers in those files that exist. No limit, written ``max`` or ``-1``, is left out."""
    return [int(word) for name in names for word in _text(group / name).split() if word.isdigit()]


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="surrogateescape")
    except OSError:
        return ""
