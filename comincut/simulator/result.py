"""What a simulation counted. Importing this module does not load Numba."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from comincut.simulator.cache import Cache

Algorithm = Literal["comincut", "sequential", "stoer-wagner"]

STAGES = ("packing", "rooting", "one-respecting", "batch building", "minimum path", "contraction")
TOTAL = "total"


@dataclass(frozen=True)
class Tally:
    """One stage's accesses, their misses and write-backs in each cache, and their span."""

    accesses: int
    misses: Mapping[Cache, int]
    write_backs: Mapping[Cache, int] = field(default_factory=dict)
    span: int = 0


@dataclass(frozen=True)
class Simulation:
    """A traced run that found a cut of weight `value` by searching `trees` trees.

    `working_set` is the most stored data that the run held at once, in bytes, input included.
    The stage ``"total"`` is the sum of all the others.
    """

    algorithm: Algorithm
    n: int
    m: int
    value: int
    trees: int
    seed: int
    working_set: int
    caches: tuple[Cache, ...]
    tallies: Mapping[str, Tally]
    processors: int = 1

    @property
    def stages(self) -> tuple[str, ...]:
        return (*self.tallies, TOTAL)

    def accesses(self, stage: str = TOTAL) -> int:
        """How many times an element of a stored array was read or written."""
        return sum(tally.accesses for tally in self._tallies_of(stage))

    def misses(self, cache: Cache, stage: str = TOTAL) -> int:
        return sum(tally.misses[cache] for tally in self._tallies_of(stage))

    def write_backs(self, cache: Cache, stage: str = TOTAL) -> int:
        """How many times a clean block was written, and so had to be written back later."""
        return sum(tally.write_backs[cache] for tally in self._tallies_of(stage))

    def span(self, stage: str = TOTAL) -> int:
        """The accesses on the longest chain, when parallel shares run on `processors`."""
        return sum(tally.span for tally in self._tallies_of(stage))

    def bound_ratio(self, cache: Cache, stage: str = TOTAL) -> float:
        """``misses * B / (m * log2(n)^4)``, with B in bytes. The theorem bounds it."""
        return self.misses(cache, stage) * cache.B / (max(self.m, 1) * math.log2(self.n) ** 4)

    def _tallies_of(self, stage: str) -> list[Tally]:
        return list(self.tallies.values()) if stage == TOTAL else [self.tallies[stage]]
