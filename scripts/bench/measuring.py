"""What the solver's benchmarks share: timed solves, and the verdict on a target."""

import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from comincut import MinCut, min_cut
from comincut.api.stopwatch import stopwatch
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.solver import Solution, solve
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class Timing:
    """A median. With no `value` the solver did not finish, and `seconds` is a lower bound."""

    value: float | None
    seconds: float
    note: str = ""

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s ({self.note})"


def enough(times: list[float]) -> bool:
    """Three runs: more where three would be mostly noise, and fewer where they take long."""
    return len(times) >= 25 or sum(times) > (1 if len(times) >= 3 else 4)


def time_one_solve(graph: Graph | Path, **choices: Any) -> tuple[Solution | MinCut, float]:
    """A file's `solve_seconds`, or the time for a loaded graph in a new workspace."""
    if isinstance(graph, Path):
        cut = min_cut(graph, **{"threads": 2, **choices})
        return cut, cut.solve_seconds
    options = Options(**{"threads": 2, **choices})
    with Workspace(threads=options.thread_count) as work, stopwatch() as elapsed:
        solution = solve(Graph(graph.n, graph.edges), options, work)
    return solution, elapsed.seconds


def timed_solve(graph: Graph | Path, **choices: Any) -> Timing:
    times: list[float] = []
    while not enough(times):
        solution, seconds = time_one_solve(graph, **choices)
        times.append(seconds)
    method = f"{solution.trees} trees" if solution.trees else solution.method
    proof = "certified" if solution.certified else f"fails {solution.failure_probability:.0e}"
    return Timing(solution.value, statistics.median(times), f"{method}, {proof}")


def verdict(what: str, measured: float, least: float = 0, most: float = float("inf")) -> bool:
    """Print a figure beside its target, and return whether it is met."""
    met = least <= measured <= most
    target = f"at least {least:g}" if least else f"at most {most:g}"
    print(f"{'ok    ' if met else 'MISSED'} {what}: {measured:.3g} ({target})", flush=True)
    return met
