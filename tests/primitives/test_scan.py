import numpy as np
import pytest

from comincut.graphs.graph import canonical
from comincut.primitives.runs import WHOLE, whole_runs
from comincut.storage.workspace import Workspace
from tests.samples import stored


@pytest.mark.parametrize("threads", [1, 2, 4, 7])
@pytest.mark.parametrize("keys", [1, 3, 1000, 2**31])
def test_threads_compact_whole_runs(tmp_path, threads, keys):
    rows = np.random.default_rng(keys).integers(1, (keys + 1, 100), (240_000, 2))
    distinct, group = np.unique(rows[:, 0], return_inverse=True)
    with Workspace(tmp_path, threads) as work:
        in_order = stored(rows[np.argsort(group)], work)
        starts = [start for start, _ in whole_runs(in_order, WHOLE, work)]
        assert len(starts) == min(threads, keys)
        assert all(in_order[start - 1, 0] < in_order[start, 0] for start in starts[1:])
        edges = canonical(2**31 + 1, stored(rows, work), work).edges
    assert np.array_equal(edges.T, [distinct, np.bincount(group, rows[:, 1])])
