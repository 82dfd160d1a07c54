"""`min_cut` in the threads of someone else's program."""

import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from comincut import min_cut


def test_solves_side_by_side_leave_the_warning_filters_alone(tmp_path):
    np.savez(path := tmp_path / "g.npz", edges=[[0, 1, 2], [1, 2, 1], [2, 3, 2], [3, 4, 2]])
    min_cut(path)
    filters, interval = list(warnings.filters), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert {cut.value for cut in pool.map(min_cut, [path] * 100)} == {1}
    finally:
        sys.setswitchinterval(interval)
    assert warnings.filters == filters
