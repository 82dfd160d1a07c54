"""Holding `all_min_cuts` and `balanced` to brute force, for the tests and for a longer check."""

import numpy as np
from scipy.sparse import coo_array

from comincut import all_min_cuts, min_cut
from tests.tied_graphs import balance, bits, brute_force, tied_graph


def matrix_of(n, u, v, weight):
    u, v, weight = (column[u != v] for column in np.broadcast_arrays(u, v, weight))
    one_way = coo_array((weight, (u, v)), (n, n)).tocsr()
    return one_way + one_way.T


def checked_against_brute_force(seed, largest=14):
    """The result for a seeded graph, once its cuts, count, critical edges and balance are right."""
    n, u, v, weight = tied_graph(seed, largest)
    matrix, (value, cuts) = matrix_of(n, u, v, weight), brute_force(n, u, v, weight)
    found = all_min_cuts(matrix, threads=1)
    assert (found.value, found.count) == (value, len(cuts)), seed
    assert sorted(bits(side, n) for side in found) == sorted(cuts), seed
    assert all(2 * len(side) <= n for side in found), seed

    pairs = {(min(pair), max(pair)) for pair in zip(u.tolist(), v.tolist(), strict=True)}
    critical = sorted((a, b) for a, b in pairs if any((cut >> a ^ cut >> b) & 1 for cut in cuts))
    dense = matrix.toarray()
    assert found.critical_edges == [(a, b, dense[a, b]) for a, b in critical], seed

    engine = "semi-external" if seed % 3 else "oblivious"
    side = bits(min_cut(matrix, balanced=True, engine=engine, threads=1).sides[1], n)
    assert side in cuts, seed
    assert balance(side, n) == min(found.balanced_sizes) == max(balance(cut, n) for cut in cuts), (
        seed
    )
    return found
