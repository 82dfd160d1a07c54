"""Small seeded graphs with many minimum cuts, and all of those cuts by brute force."""

from itertools import combinations, pairwise

import numpy as np


def ring(vertices, weight=1):
    return [(u, v, weight) for u, v in pairwise([*vertices, vertices[0]])]


def clique(vertices, weight=1):
    return [(u, v, weight) for u, v in combinations(vertices, 2)]


def union_of_cycles(n, rng):
    edges = ring(range(n))
    for _ in range(rng.integers(4)):
        edges += ring(rng.permutation(n)[: rng.integers(2, n + 1)], rng.integers(1, 3))
    return edges


def mixed_tours(n, rng):
    """Tours that differ by short reversals: every degree is the minimum, and cuts cross."""
    edges = []
    for _ in range(rng.integers(2, 5)):
        tour = list(range(n))
        for start in rng.integers(0, n, rng.integers(3)):
            stop = start + rng.integers(2, 6)
            tour[start:stop] = tour[start:stop][::-1]
        edges += ring(tour, rng.integers(1, 3))
    return edges


def ring_of_cliques(n, rng):
    groups = np.array_split(np.arange(n), rng.integers(2, n + 1))
    links, weight = rng.integers(1, 4), rng.integers(1, 5)
    edges = [edge for group in groups for edge in clique(group, weight)]
    for one, other in pairwise([*groups, groups[0]]):
        edges += [(rng.choice(one), rng.choice(other), 1) for _ in range(links)]
    return edges


def tree(n, rng):
    return [(v, rng.integers(max(0, v - 4), v), rng.choice([1, 1, 1, 2])) for v in range(1, n)]


def complete(n, rng):
    edges = clique(range(n))
    return edges[rng.integers(min(3, len(edges))) :]


def spliced(n, rng):
    """Cycles and cliques with cuts of 12. Each hangs from a vertex, or takes over its edges."""
    edges, count = [(0, 1, 1)] * 12, 2
    while count < n:
        old, size = rng.integers(count), min(rng.integers(1, 5), n - count)
        new, count = range(count, count + size), count + size
        block = clique([old, *new], 12 // size) if rng.random() < 0.3 else ring([old, *new], 6)
        block = [(u, v, 1) for u, v, weight in block for _ in range(weight)]
        outer, inner = ([e for e in part if old in e[:2]] for part in (edges, block))
        edges += block
        if len(outer) == 12 and size > 1 and rng.random() < 0.7:
            inner = rng.permutation(inner) if rng.random() < 0.5 else inner
            edges = [edge for edge in edges if old not in edge[:2]]
            joined = zip(outer, inner, strict=True)
            edges += [(a + b - old, c + d - old, 1) for (a, b, _), (c, d, _) in joined]
            count -= 1
            edges = [(old if u == count else u, old if v == count else v, 1) for u, v, _ in edges]
    return edges


def sparse(n, rng):
    """Often disconnected."""
    pairs = rng.integers(0, n, (rng.integers(1, 4 * n), 2))
    return [(u, v, rng.integers(1, 3)) for u, v in pairs]


KINDS = (union_of_cycles, mixed_tours, ring_of_cliques, tree, complete, spliced, sparse)


def tied_graph(seed, largest=14):
    """The number of vertices, and the columns u, v and weight. Pairs may repeat, or be loops."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(2, largest + 1, 2).max())
    u, v, weight = np.array(KINDS[seed % len(KINDS)](n, rng), np.int64).T
    name = rng.permutation(n)
    return n, name[u], name[v], weight * rng.choice([1, 1, 3, 10**12])


def brute_force(n, u, v, weight):
    """The minimum, and the set of its cuts, each as the bits of the side that lacks vertex 0."""
    sides = np.arange(2, 1 << n, 2)
    values = np.zeros(len(sides), np.int64)
    for a, b, w in zip(u.tolist(), v.tolist(), weight.tolist(), strict=True):
        values += w * ((sides >> a ^ sides >> b) & 1)
    return int(values.min()), set(sides[values == values.min()].tolist())


def bits(vertices, n):
    """A cut as `brute_force` gives it, from either side."""
    side = sum(1 << int(v) for v in vertices)
    return side ^ (1 << n) - 1 if side & 1 else side


def balance(side, n):
    return min(side.bit_count(), n - side.bit_count())
