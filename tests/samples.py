"""Seeded graphs and trees, and slow, obvious references to hold the fast code to."""

import igraph
import numpy as np

from comincut.graphs.graph import MAX_TOTAL_WEIGHT, canonical

TREE_SHAPES = ("path", "star", "caterpillar", "binary", "random", "deep")


def stored(values, work):
    values = np.asarray(values, np.int64)
    array = work.array(values.shape, np.int64)
    array[:] = values
    return array


def packed(u, v):
    return np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v)


def graph_of(n, u, v, w, work):
    u, v, w = np.broadcast_arrays(u, v, w)
    rows = np.column_stack([packed(u, v), w])[u != v]
    return canonical(int(n), stored(rows, work), work)


def unpacked(graph):
    return graph.edges[:, 0] >> 32, graph.edges[:, 0] & 0xFFFFFFFF, graph.edges[:, 1]


def weight_across(graph, side):
    u, v, w = unpacked(graph)
    return int(w[side[u] != side[v]].sum())


def tree_edges(shape, n, rng):
    """The two ends of each edge of a tree, with shuffled vertex numbers."""
    child = np.arange(1, n)
    parent = {
        "path": child - 1,
        "star": 0 * child,
        "caterpillar": (child - 1) // 2 * 2,
        "binary": (child - 1) // 2,
        "random": rng.integers(0, child),
        "deep": np.maximum(0, child - rng.integers(1, 5, n - 1)),
    }[shape]
    name, order = rng.permutation(n), rng.permutation(n - 1)
    return name[parent][order], name[child][order]


def parents_of(size):
    parent, open_vertices = [0], [0]
    for v in range(1, len(size)):
        while open_vertices[-1] + size[open_vertices[-1]] <= v:
            open_vertices.pop()
        parent.append(open_vertices[-1])
        open_vertices.append(v)
    return parent


def igraph_of(graph):
    u, v, _ = unpacked(graph)
    return igraph.Graph(graph.n, np.column_stack([u, v]).tolist())


def igraph_cut(graph):
    """Exact while the weights add up to less than 2^53."""
    return int(igraph_of(graph).mincut_value(capacity=graph.edges[:, 1].tolist()))


def clustered_graph(rng, work, largest=14):
    """Clusters joined in a ring by a few edges, so that most minimum cuts beat every vertex."""
    sizes = rng.integers(4, largest, rng.integers(2, 6))
    starts, n = np.cumsum(sizes) - sizes, int(sizes.sum())
    low, high = [(1, 1), (1, 3), (1, 100), (900, 1000), (10**11, 10**12)][rng.integers(5)]
    inside = np.repeat(np.arange(len(sizes)), sizes * rng.integers(3, 9))
    joins = np.repeat(np.arange(len(sizes)), rng.integers(1, 4))
    if rng.random() < 0.1:
        joins = rng.choice(joins, len(joins))
    ends = np.concatenate([inside, joins]), np.concatenate([inside, (joins + 1) % len(sizes)])
    name = rng.permutation(n)
    u, v = (name[starts[cluster] + rng.integers(0, sizes[cluster])] for cluster in ends)
    return graph_of(n, u, v, rng.integers(low, high + 1, len(u)), work)


def torus_ring(rng, work, girth=3, length=8):
    """A thin torus with heavy rings: its minimum cut, in two places at once, beats every vertex."""
    n = girth * length
    name, cell = rng.permutation(n), np.arange(n)
    around = cell - cell % girth + (cell + 1) % girth
    u, v = name[np.tile(cell, 2)], name[np.concatenate([around, (cell + girth) % n])]
    scale = int(rng.choice([1, 1000, 10**10]))
    w = np.concatenate([np.full(n, 4 * girth * scale), rng.integers(2 * scale, 4 * scale, n)])
    return graph_of(n, u, v, w, work)


def hard_graph(rng, work):
    """One of the kinds above."""
    if rng.random() < 0.75:
        return clustered_graph(rng, work)
    return torus_ring(rng, work, rng.integers(3, 7), rng.integers(4, 16))


def every_cut(graph):
    """The weight of every cut, where bit v of the index plus one is the side of vertex v."""
    u, v, w = unpacked(graph)
    masks = np.arange(1, 1 << graph.n - 1)[:, None]
    return ((masks >> u ^ masks >> v) & 1) @ w


def tiny_graph(rng, work):
    """At most 12 vertices, none alone: near ties, or weights near the limit, or two clusters."""
    n = int(rng.integers(4, 13))
    m = int(rng.integers(0, 3 * n))
    ring = np.arange(n)
    if rng.random() < 0.9:
        u, v = np.append(rng.integers(0, n, (2, m)), [ring, np.roll(ring, 1)], axis=1)
    else:
        u, v = ring, np.minimum(ring ^ 1, n - 1 - (ring == n - 1))
    low = int(rng.choice([1, 1, 50, MAX_TOTAL_WEIGHT // (4 * len(u)) - 3]))
    w = rng.integers(low, low + rng.choice([1, 3, 3, low + 30 if low < 99 else 3]), len(u))
    if rng.random() < 0.5:
        w *= 1 + 3 * (u // (n // 2) == v // (n // 2))
    name = rng.permutation(n)
    return graph_of(n, name[u], name[v], w, work)


def dense_halves(rng, work):
    """Two near-cliques with even weights, and about as much between them as at one vertex."""
    a, b = rng.integers(3, rng.choice([7, 16]), 2)
    u, v = np.triu_indices(a + b, 1)
    chance = np.where((u < a) == (v < a), rng.uniform(0.8, 1.1), rng.uniform(0.3, 1.3) / max(a, b))
    kept, name, least = rng.random(len(u)) < chance, rng.permutation(a + b), rng.integers(1, 6)
    weights = rng.integers(least, least + rng.integers(1, 3), kept.sum())
    return graph_of(a + b, name[u[kept]], name[v[kept]], weights, work)


def heavy_clusters(rng, work, largest=6):
    """Light edges between most pairs, and heavy ones in clusters that may hang by a thread."""
    sizes = rng.integers(2, largest + 1, 2 if largest <= 6 else rng.integers(2, 6))
    cluster = rng.permutation(np.repeat(np.arange(len(sizes)), sizes))
    u, v = np.triu_indices(len(cluster), 1)
    is_heavy = rng.random(len(u)) < np.where(cluster[u] == cluster[v], 0.9, rng.choice([0, 0.03]))
    heavy = rng.integers(30, 60, len(u)) * rng.choice([1, 3])
    weights = np.where(is_heavy, heavy, rng.integers(1, rng.integers(2, 9), len(u)))
    return graph_of(len(cluster), u, v, weights, work)


def tours(n, rng, work):
    """Three tours that differ locally. Half of each vertex's flow has to go the whole way round."""
    orders = [np.argsort(np.arange(n) + rng.random(n) * 6) for _ in range(3)]
    name = rng.permutation(n)
    u, v = name[np.concatenate(orders)], name[np.concatenate([np.roll(o, 1) for o in orders])]
    w = np.repeat(rng.integers(10**6, 10**7, 3), n) + rng.integers(0, rng.choice([1, 9]), 3 * n)
    return graph_of(n, u, v, w, work)
