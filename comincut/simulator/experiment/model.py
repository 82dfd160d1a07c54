"""Each stage's cache misses in a trial, up to one constant a stage."""

import math
from collections.abc import Iterator

from comincut.simulator.cache import WORD, Cache
from comincut.simulator.experiment.costs import Costs

_EDGE = 2 * WORD
_OPERATION_WIDTH, _STREAM_WIDTH = 3, 5
_LANE_PER_VERTEX = 4


def stage_costs(n: int, m: int, trees: int, cache: Cache, flat: bool = False) -> dict[str, float]:
    cost = Costs(cache.M)
    phases = list(_shrinking(n, m, 2, math.sqrt(n), flat))
    search = {
        "rooting": _rooting(n, cost),
        "one-respecting": 2 * cost.sort(m)
        + 2 * cost.sort(n)
        + cost.merges(_EDGE * (m + n))
        + 4 * cost.scan(2 * _EDGE * m),
        "batch building": sum(
            cost.sort(e) + cost.sort(e + v / 2, _OPERATION_WIDTH) + 3 * cost.scan(2 * _EDGE * e)
            for v, e in phases
        ),
        "minimum path": sum(_minimum_path(v, e + v / 2, cost) for v, e in phases),
        "contraction": sum(
            2 * cost.sort(e) + 2.5 * cost.scan(2 * _EDGE * e) for _, e in [phases[0], *phases]
        ),
    }
    costs = {"packing": _packing(n, m, trees, flat, cost)}
    costs |= {stage: trees * own for stage, own in search.items()}
    costs["other"] = 2 * cost.sort(m) + 4 * cost.scan(2 * _EDGE * m)
    return {stage: own / cache.B for stage, own in costs.items()}


def _shrinking(
    n: float, m: float, factor: float, last: float, flat: bool
) -> Iterator[tuple[float, float]]:
    left = n
    while left > last:
        edges, pairs = m - (n - left), left**2 / 2
        yield left, min(edges, 3 * left) if flat else -pairs * math.expm1(-edges / pairs)
        left /= factor


def _packing(n: int, m: float, trees: int, flat: bool, cost: Costs) -> float:
    m = m * -math.expm1(-math.log2(n) * n / m) if m > n * math.log2(n) else m
    light = m if m <= 3 * n else 2 * n
    rounds = sum(
        3 * cost.sort(e) + 12 * cost.sort(v) + 5 * cost.scan(2 * _EDGE * e)
        for v, e in _shrinking(n, light, 4, 64, flat)
    )
    rest = cost.sort(m) + 4 * cost.scan(2 * _EDGE * m) if light < m else 0
    return trees * m / n * (rounds + rest)


def _rooting(n: int, cost: Costs) -> float:
    links, ranking = 2.0 * n, 0.0
    while links > 64:
        ranking += cost.sort(links) + 2 * cost.sort(links / 3) + 4 * cost.scan(2 * _EDGE * links)
        links *= 2 / 3
    return ranking + 3 * cost.sort(2 * n) + 4 * cost.sort(n)


def _minimum_path(n: float, operations: float, cost: Costs) -> float:
    row = WORD * _STREAM_WIDTH
    lanes = max(1, operations // (_LANE_PER_VERTEX * n))
    return lanes * cost.merges(row * operations / lanes * 0.75) + cost.scan(
        (2 * row + 24) * operations
    )
