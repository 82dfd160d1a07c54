import numpy as np
import pytest

from comincut.trees.boughs import decompose
from comincut.trees.minimum_path import minimum_path
from comincut.trees.path_merges import ADDED, LEAST
from comincut.trees.rooting import root_tree
from tests.samples import TREE_SHAPES, packed, parents_of, stored, tree_edges


def by_walking(size, weights, operations):
    parent, results, session = parents_of(size), [], None
    for vertex, when, amount in operations:
        if when >> 32 != session:
            session, added = when >> 32, [0] * len(size)
        path = [vertex]
        while path[-1]:
            path.append(parent[path[-1]])
        for v in path:
            added[v] += amount
        sign = 1 if when % 2 else -1
        results.append([min(weights[v] + sign * added[v] for v in path), added[0]])
    return results


def check(work, rng, shape, n, count, sessions):
    size = decompose(root_tree(stored(packed(*tree_edges(shape, n, rng)), work), work), work).size
    weights, steps = rng.integers(-50, 50, n), np.cumsum(rng.integers(1, 3, count))
    when = np.sort(rng.integers(0, sessions, count)) << 32 | steps
    vertex = rng.permutation(n)[(n * rng.random(count) ** rng.choice([1, 6])).astype(int)]
    operations = np.column_stack([vertex, when, rng.integers(-20, 21, count)])
    batch = stored(operations, work)
    minimum_path(size, stored(weights, work), batch, work)
    expected = by_walking(size, weights.tolist(), operations.tolist())
    assert batch[:, [LEAST, ADDED]].tolist() == expected


@pytest.mark.parametrize("shape", TREE_SHAPES)
def test_answers_equal_walking_the_tree(work, shape):
    rng = np.random.default_rng(0)
    for _ in range(150):
        check(work, rng, shape, rng.integers(2, 80), rng.integers(1, 200), rng.integers(1, 6))


@pytest.mark.parametrize("sessions", [1, 2, 500])
def test_a_batch_that_threads_share(work, sessions):
    check(work, np.random.default_rng(sessions), "random", 2000, 70_000, sessions)
