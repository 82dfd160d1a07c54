"""What a caller can choose about a solve. Importing this module does not load Numba."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from comincut.errors import InputError
from comincut.runtime.control_groups import cpu_quota

Engine = Literal["auto", "oblivious", "semi-external"]
Packing = Literal["auto", "certified", "sampled"]

_CHOICES = {"engine": get_args(Engine), "packing": get_args(Packing)}


@dataclass(frozen=True, kw_only=True)
class Options:
    """How to solve. `None` leaves a choice to comincut.

    `threads` defaults to the cores that this process may use, within any quota, `memory` (bytes) to
    what is available, and `failure_probability` to the smaller of 1e-6 and 1/n.
    """

    seed: int = 0
    threads: int | None = None
    workdir: Path | None = None
    engine: Engine = "auto"
    memory: int | None = None
    reduce: bool = True
    packing: Packing = "auto"
    failure_probability: float | None = None
    balanced: bool = False

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                allowed = ", ".join(choices)
                raise InputError(f"{name} {getattr(self, name)!r} is not one of {allowed}")
        for name in ("threads", "memory"):
            if (value := getattr(self, name)) is not None and value < 1:
                raise InputError(f"{name} is {value}; it must be at least 1")
        if self.failure_probability is not None and not 0 < self.failure_probability < 1:
            raise InputError(
                f"failure probability {self.failure_probability} is not between 0 and 1; "
                "for none at all, choose the certified packing"
            )

    @property
    def thread_count(self) -> int:
        if self.threads is not None:
            return self.threads
        if hasattr(os, "sched_getaffinity"):
            cores = len(os.sched_getaffinity(0))
        else:
            cores = os.cpu_count() or 1
        return min(cores, cpu_quota() or cores)
