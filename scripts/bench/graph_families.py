"""The graphs that the benchmarks share. Those that `generate` does not make are built here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import isqrt

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from comincut.api.loading import load
from comincut.graphs.families import Recipe
from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph, canonical
from comincut.io.options import ReadOptions
from comincut.options import Options
from comincut.storage.workspace import Workspace

Edges = tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64]]
Maker = Callable[[int, int, Workspace], Graph]  # takes n and a seed

# LEMON's Nagamochi-Ibaraki may never end on floats, so every solver gets them as integers.
_SCALE = 2.0**40


@dataclass(frozen=True)
class Family:
    """`n` is the size of the benchmark's row. `size_for` gives the n with about so many edges."""

    name: str
    n: int
    make: Maker
    size_for: Callable[[int], int]


def generated(family: str, k_core: int | None = None, **parameters: object) -> Maker:
    def make(n: int, seed: int, work: Workspace) -> Graph:
        recipe, options = Recipe(family, n, **parameters), Options(seed=seed)
        return load(recipe, ReadOptions(), options, work, k_core=k_core).graph

    return make


def rounded(build: Callable[[int, np.random.Generator], Edges]) -> Maker:
    def make(n: int, seed: int, work: Workspace) -> Graph:
        rng = np.random.default_rng(seed)
        (u, v, weights), name = build(n, rng), rng.permutation(n)
        u, v, scale = name[u], name[v], min(_SCALE, 2.0**58 / weights.sum())
        edges = work.table(len(u), EDGE_WIDTH)
        edges[:, ENDS] = np.minimum(u, v) << 32 | np.maximum(u, v)
        edges[:, WEIGHT] = np.maximum(1, np.rint(weights * scale))
        return canonical(n, edges, work)

    return make


def nearest_neighbours(n: int, rng: np.random.Generator, k: int = 10, rounds: int = 0) -> Edges:
    """Points in a square, with Gaussian weights, and so many of Sinkhorn's rounds."""
    points = rng.random((n, 2))
    near = KDTree(points).query(points, k + 1)[1][:, 1:].ravel()
    own = np.repeat(np.arange(n), k)
    u, v = np.divmod(np.unique(np.minimum(own, near) * n + np.maximum(own, near)), n)
    squares = ((points[u] - points[v]) ** 2).sum(axis=1)
    weights = np.exp(-squares / (2 * squares.mean()))
    for _ in range(rounds):
        degree = np.bincount(u, weights, n) + np.bincount(v, weights, n)
        weights /= np.sqrt(degree[u] * degree[v])
    return u, v, weights


def correlations(n: int, rng: np.random.Generator) -> Edges:
    """All pairs of random series of length 40, weighted by their absolute correlation."""
    u, v = np.triu_indices(n, 1)
    return u, v, np.abs(np.corrcoef(rng.normal(size=(n, 40)))[u, v])


def mixed_tours(n: int, rng: np.random.Generator) -> Edges:
    """A convex combination of four tours, each with short stretches of one tour reversed."""
    tours = np.tile(np.arange(n), (4, 1))
    for tour in tours:
        starts, lengths = rng.integers(0, n, n // 2), rng.integers(2, 8, n // 2)
        for start, stop in zip(starts.tolist(), (starts + lengths).tolist(), strict=True):
            tour[start:stop] = tour[start:stop][::-1]
    shares = rng.dirichlet(np.full(4, 4.0))
    return tours.ravel(), np.roll(tours, 1, axis=1).ravel(), np.repeat(shares, n)


def _sparse(degree: float) -> Callable[[int], int]:
    return lambda m: 4 * round(max(m / degree, degree) / 2)


def _dense(share: float) -> Callable[[int], int]:
    return lambda m: isqrt(int(2 * m / share))


def _square(m: int) -> int:
    return isqrt(m // 2) ** 2


def _cube(m: int) -> int:
    return 1 << min(range(2, 31), key=lambda dimension: abs((dimension << dimension - 1) - m))


_EQUALISED = rounded(partial(nearest_neighbours, k=15, rounds=30))
FAMILIES = (
    Family("NOI, 1 cluster", 1000, generated("noi"), _dense(1 / 2)),
    Family("NOI, 2 clusters", 1000, generated("noi", clusters=2), _dense(1 / 2)),
    Family("NOI, 10 clusters", 1000, generated("noi", clusters=10), _dense(1 / 2)),
    Family("PR", 2000, generated("pr"), _dense(1 / 10)),
    Family("8-regular", 16_384, generated("regular", degree=8), _sparse(8)),
    Family("8-regular", 262_144, generated("regular", degree=8), _sparse(8)),
    Family("64-regular", 4096, generated("regular", degree=64), _sparse(64)),
    Family("128-regular", 16_384, generated("regular", degree=128), _sparse(128)),
    Family("256-regular", 32_768, generated("regular", degree=256), _sparse(256)),
    Family("weighted cycles", 4096, generated("weighted-cycles"), _sparse(8)),
    Family("hypercube", 16_384, generated("hypercube"), _cube),
    Family("complete", 1000, generated("complete"), _dense(1)),
    Family("complete", 2000, generated("complete"), _dense(1)),
    Family("torus", 65_536, generated("torus"), _square),
    Family("torus, weights 1000-1001", 16_384, generated("torus", weights=(1000, 1001)), _square),
    Family("bicycle wheel", 4096, generated("bicycle-wheel"), _sparse(4)),
    Family("double cycle", 8192, generated("double-cycle"), _sparse(4)),
    Family("nearest neighbours", 100_000, rounded(nearest_neighbours), _sparse(11.5)),
    Family("nearest neighbours, equalised", 5000, _EQUALISED, _sparse(17)),
    Family("correlations", 1000, rounded(correlations), _dense(1)),
    Family("mixed tours", 10_000, rounded(mixed_tours), _sparse(6.4)),
    Family("random, degree 32", 524_288, generated("random", degree=32), _sparse(32)),
    Family(
        "8-regular, weights 1-100", 1_048_576, generated("regular", weights=(1, 100)), _sparse(8)
    ),
    Family("planted, cut 5", 500_000, generated("planted", degree=32, cut=5), _sparse(32)),
    Family("power law, 10-core", 1_500_000, generated("powerlaw", 10, degree=16), _sparse(6.5)),
)
