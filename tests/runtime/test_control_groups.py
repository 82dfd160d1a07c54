"""Files in a temporary folder stand in for the system's."""

import os

import pytest

from comincut.options import Options
from comincut.runtime import control_groups
from comincut.storage import memory

V1, V2 = "4:memory:/jobs/one\n3:cpu,cpuacct:/jobs/one\n", "0::/jobs/one\n"


def forget():
    control_groups.cpu_quota.cache_clear()
    control_groups._memory_limits.cache_clear()
    memory._available_at.cache_clear()


@pytest.fixture
def confine(tmp_path, monkeypatch):
    def write(membership, files):
        for name, text in (files | {"membership": membership}).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(str(text))
        forget()

    monkeypatch.setattr(control_groups, "_GROUPS", tmp_path)
    monkeypatch.setattr(control_groups, "_MEMBERSHIP", tmp_path / "membership")
    yield write
    forget()


@pytest.mark.parametrize(
    ("membership", "files", "threads"),
    [
        (V2, {"jobs/one/cpu.max": "250000 100000"}, 3),
        (V2, {"jobs/one/cpu.max": "max 100000", "jobs/cpu.max": "10000 100000"}, 1),
        (V2, {"cpu.max": "400000 100000", "jobs/other/cpu.max": "100000 100000"}, 4),
        (V2, {"jobs/one/cpu.max": "99900000 100000"}, 64),
        (V1, {"cpu/jobs/cpu.cfs_quota_us": 200000, "cpu/jobs/cpu.cfs_period_us": 100000}, 2),
        (V1, {"cpu/jobs/cpu.cfs_quota_us": -1, "cpu/jobs/cpu.cfs_period_us": 100000}, 64),
        ("", {}, 64),
    ],
)
def test_a_quota_bounds_the_default_threads(confine, monkeypatch, membership, files, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    confine(membership, files)
    assert Options().thread_count == threads
    assert Options(threads=100).thread_count == 100


@pytest.mark.parametrize(
    ("membership", "files", "room"),
    [
        (V2, {"jobs/one/memory.max": "max", "jobs/memory.max": 9000}, 9000),
        (V2, {"jobs/one/memory.max": 9000, "jobs/one/memory.high": 7000}, 7000),
        (V2, {"memory.max": 9000, "memory.current": 8000, "jobs/memory.max": 5000}, 1000),
        (V2, {"memory.high": 9000, "memory.current": 9500}, 1),
        (
            V2,
            {
                "memory.max": 9000,
                "memory.current": 8000,
                "memory.stat": "anon 5000\nactive_file 1000\ninactive_file 2000",
            },
            4000,
        ),
        (
            V1,
            {
                "memory/jobs/one/memory.limit_in_bytes": 9223372036854771712,
                "memory/jobs/memory.limit_in_bytes": 9000,
                "memory/jobs/memory.usage_in_bytes": 8000,
                "memory/jobs/memory.stat": "inactive_file 5\ntotal_inactive_file 2000",
            },
            3000,
        ),
    ],
)
def test_the_default_memory_is_what_a_container_has_left(confine, membership, files, room):
    confine(membership, files)
    assert memory.available_memory() == room
