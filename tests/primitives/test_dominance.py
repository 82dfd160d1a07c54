import numpy as np
import pytest

from comincut.primitives.dominance import POINT, dominance_sums
from comincut.storage.workspace import Workspace
from tests.samples import stored


@pytest.mark.parametrize(("count", "threads"), [*((c, 1) for c in range(70)), (17_001, 3)])
def test_sums_equal_looking_at_every_earlier_row(tmp_path, count, threads):
    rng = np.random.default_rng(count)
    is_point, values = rng.random(count) < 0.6, rng.integers(1, 100, count)
    keys = rng.integers(0, 20, count) << 32 | np.where(is_point, POINT, np.arange(count))
    sums = values.copy()
    for query in np.flatnonzero(~is_point):
        sums[query] += values[:query][is_point[:query] & (keys[:query] < keys[query])].sum()
    with Workspace(tmp_path, threads, direct_bytes=1 << 30) as work:
        found = dominance_sums(stored(np.column_stack([keys, values]), work), work)
    assert np.array_equal(found, np.column_stack([keys, sums])[np.argsort(keys, kind="stable")])
