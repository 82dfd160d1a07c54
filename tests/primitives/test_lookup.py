import numpy as np
import pytest

from comincut.primitives.dominance import POINT, dominance_sums
from comincut.primitives.list_ranking import rank_list
from comincut.primitives.lookup import gather, permute, scatter
from tests.samples import stored

COUNTS = [1, 2, 3, 61, 65, 1000, 100_000]


@pytest.mark.parametrize("count", COUNTS)
def test_lookups_equal_indexing(work, count):
    rng = np.random.default_rng(count)
    values, places = rng.integers(-(2**62), 2**62, count), rng.permutation(count)
    indices = rng.integers(0, count, 2 * count)
    assert np.array_equal(
        gather(stored(values, work), stored(indices, work), work), values[indices]
    )
    assert np.array_equal(permute(stored(values, work), stored(places, work), work)[places], values)
    pairs = stored(np.column_stack([places, values]), work)
    assert np.array_equal(scatter(pairs, work)[places], values)


@pytest.mark.parametrize("count", COUNTS)
@pytest.mark.parametrize("shuffled", [False, True])
def test_ranks_count_steps_from_node_zero(work, count, shuffled):
    order = np.arange(count)
    if shuffled:
        np.random.default_rng(count).shuffle(order[1:])
    successor = np.empty(count, np.int64)
    successor[order] = np.roll(order, -1)
    assert np.array_equal(rank_list(stored(successor, work), work)[order], np.arange(count))


@pytest.mark.parametrize("count", COUNTS)
def test_dominance_sums_equal_a_direct_count(work, count):
    rng = np.random.default_rng(count)
    height, is_point = rng.integers(0, 9, count), rng.random(count) < 0.6
    value = rng.integers(0, 1000, count) * is_point
    keys = height << 32 | np.where(is_point, POINT, np.arange(count))
    below = np.cumsum(value[:, None] * (height[:, None] < np.arange(9)), axis=0)
    expected = np.column_stack([keys, np.where(is_point, value, below[np.arange(count), height])])
    rows = dominance_sums(stored(np.column_stack([keys, value]), work), work)
    assert np.array_equal(rows, expected[np.argsort(keys, kind="stable")])
