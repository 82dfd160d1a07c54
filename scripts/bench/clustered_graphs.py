"""Generated graphs for the benchmarks of `comincut clusters`, as arrays of edges."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]


def skewed(m: int, clusters: int, seed: int = 0) -> tuple[Array, Array]:
    """About m edges, and each vertex's cluster. Sizes follow a power law, and ids are shuffled.

    Degrees vary, so clusters have light vertices. A tenth of the edges join different clusters. A
    quarter of the clusters are two to four communities, which a few edges hold together.
    """
    rng = np.random.default_rng(seed)
    quantiles = (np.arange(clusters) + 0.5) / clusters
    sizes = rng.permutation((6 * quantiles ** (-1 / 1.5)).astype(np.int64))
    lumps = np.where(rng.random(clusters) < 0.25, rng.integers(2, 5, clusters), 1)
    lumps = np.minimum(lumps, np.maximum(sizes // 5, 1))
    cluster = np.repeat(np.arange(clusters), sizes)
    n, start = len(cluster), (np.cumsum(sizes) - sizes)[cluster]
    size, parts = sizes[cluster], lumps[cluster]
    lump = (np.arange(n) - start) * parts // size
    low, high = (start - (-(lump + i) * size // parts) for i in (0, 1))
    keys, activity = np.empty(0, np.int64), rng.lognormal(0, 1, n) * np.log(size)
    number = rng.permutation(n)

    def with_edges(u: Array, v: Array) -> Array:
        u, v = number[u[u != v]], number[v[u != v]]
        listed = np.sort(np.concatenate([keys, np.minimum(u, v) << 32 | np.maximum(u, v)]))
        return listed[np.diff(listed, prepend=-1) != 0]

    u = np.repeat(np.flatnonzero((low == np.arange(n)) & (parts > 1)), 2)
    keys = with_edges(u, rng.integers(start[u], start[u] + size[u]))
    keys = with_edges(*rng.integers(0, n, (2, m // 10)))
    while len(keys) < m:
        u = np.repeat(
            np.arange(n), rng.poisson(activity * (m / 50 + m - len(keys)) / activity.sum())
        )
        keys = with_edges(u, rng.integers(low[u], high[u]))
    membership = np.empty(n, np.int64)
    membership[number] = cluster
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF]), membership


def chain(cliques: int, size: int = 8, seed: int = 0) -> Array:
    """Cliques in a row, each joined to the next by one edge. Ids are shuffled."""
    starts = size * np.arange(cliques)
    inside = np.column_stack(np.triu_indices(size, 1)) + starts[:, None, None]
    edges = np.concatenate([inside.reshape(-1, 2), np.column_stack([starts[1:] - 1, starts[1:]])])
    return np.random.default_rng(seed).permutation(size * cliques)[edges]
