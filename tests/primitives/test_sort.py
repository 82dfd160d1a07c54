import numpy as np
import pytest

from comincut.primitives.sort import sort
from comincut.storage.workspace import Workspace
from tests.samples import stored


@pytest.mark.parametrize("threads", [1, 2, 5])
@pytest.mark.parametrize("count", [0, 1, 2, 3, 100, 2048, 2049, 5000, 70_001, 300_000])
@pytest.mark.parametrize("keys", [1, 7, 2**62])
def test_sort_is_numpys_stable_sort(tmp_path, threads, count, keys):
    rng = np.random.default_rng(count)
    with Workspace(tmp_path, threads) as work:
        for width in (2, 3):
            rows = rng.integers(-keys, keys, (count, width))
            rows[:, 1] = np.arange(count)
            expected = rows[np.argsort(rows[:, 0], kind="stable")]
            assert np.array_equal(sort(stored(rows, work), work), expected)
        assert np.array_equal(sort(stored(rows[:, 0], work), work), expected[:, 0])


@pytest.mark.parametrize("count", [2, 50, 256, 257])
def test_few_rows_on_each_engine(work, count):
    rows = np.random.default_rng(count).integers(-5, 5, (count, 3))
    expected = rows[np.argsort(rows[:, 0], kind="stable")]
    assert np.array_equal(sort(stored(rows, work), work), expected)
    assert np.array_equal(sort(stored(rows[:, 0], work), work), expected[:, 0])


@pytest.mark.parametrize("pattern", ["descending", "sawtooth", "extremes"])
def test_ordered_inputs_of_three_levels(work, pattern):
    position = np.arange(1_200_000)
    keys = {
        "descending": -position,
        "sawtooth": position % 1000,
        "extremes": np.where(position % 3, 2**63 - 1, -(2**63)),
    }[pattern]
    rows = np.column_stack([keys, position])
    assert np.array_equal(sort(stored(rows, work), work), rows[np.argsort(keys, kind="stable")])
