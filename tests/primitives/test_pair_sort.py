import numpy as np
import pytest

from comincut.primitives.pair_sort import sort_pairs
from tests.samples import stored


@pytest.mark.parametrize(
    ("count", "n"), [(0, 1), (1, 1), (500, 3), (500, 2**18), (500, 2**31 - 1), (70_000, 900)]
)
def test_agrees_with_a_stable_sort(work, count, n):
    first, second = np.random.default_rng(count).integers(0, n, (2, count))
    first[:1] = second[-1:] = n - 1
    rows = np.column_stack([first << 32 | second, np.arange(count)])
    expected = rows[np.argsort(rows[:, 0], kind="stable")]
    assert np.array_equal(sort_pairs(stored(rows, work), n, work), expected)
