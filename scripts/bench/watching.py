"""Running the comincut command in a child process, and watching what it uses. Linux only."""

import json
import os
import resource
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

COMMAND = [sys.executable, "-m", "comincut"]


@dataclass(frozen=True)
class Run:
    """A solve's JSON, its time from start to exit, and bytes of disk traffic and of peak heap."""

    result: dict[str, Any]
    seconds: float
    read: int
    written: int
    anonymous: int

    def __str__(self) -> str:
        return (
            "cut {value}, {m:,} edges, {trees} trees, {engine}; ".format(**self.result)
            + f"{self.seconds:.1f} s, scratch {self.result['scratch_bytes'] / 2**30:.2f} GiB, "
            f"read {self.read / 2**30:.1f} GiB, written {self.written / 2**30:.1f} GiB, "
            f"anonymous memory {self.anonymous / 2**20:.0f} MiB"
        )


def command(*words: object) -> bytes:
    return subprocess.check_output([*COMMAND, *map(str, words)])


def generate(path: Path, family: str, n: int, *options: object) -> Path:
    command("generate", family, "-n", n, *options, "-o", path)
    return path


def described(graph: Path) -> Any:
    """The JSON of ``comincut info``."""
    return json.loads(command("info", graph, "--json"))


def watch_solve(
    graph: Path, *options: str, heap_limit: int = resource.RLIM_INFINITY, source: Path | None = None
) -> Run:
    """Solve on two threads, unless `options` say otherwise. `source` holds another comincut."""

    def limit_heap() -> None:
        resource.setrlimit(resource.RLIMIT_DATA, (heap_limit, heap_limit))

    words = [*COMMAND, "solve", str(graph), "--json", "--threads", "2", *options]
    before, start, anonymous = _disk_bytes(graph), time.perf_counter(), 0
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, preexec_fn=limit_heap, cwd=source
    ) as child:
        while child.poll() is None:
            anonymous = max(anonymous, _anonymous_bytes(child.pid))
            time.sleep(0.02)
        seconds, output = time.perf_counter() - start, child.communicate()[0]
    if child.returncode:
        raise SystemExit(f"{' '.join(words)} ended with status {child.returncode}")
    read, written = (
        after - earlier for after, earlier in zip(_disk_bytes(graph), before, strict=True)
    )
    return Run(json.loads(output), seconds, read, written, anonymous)


def _disk_bytes(path: Path) -> tuple[int, int]:
    """What the device that holds a path has read and written so far, for all processes."""
    device = path.stat().st_dev
    fields = Path(f"/sys/dev/block/{os.major(device)}:{os.minor(device)}/stat").read_text().split()
    return int(fields[2]) * 512, int(fields[6]) * 512


def _anonymous_bytes(process: int) -> int:
    with suppress(OSError):
        for line in Path(f"/proc/{process}/status").read_text().splitlines():
            if line.startswith("RssAnon:"):
                return int(line.split()[1]) << 10
    return 0
