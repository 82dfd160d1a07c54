import numpy as np
import pytest

from comincut.primitives import pieces
from comincut.runtime.threads import Team


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("count", [0, 7, 14, 19, 20])
def test_stretches_fetched_ahead_are_the_first_rows_in_order(monkeypatch, threads, count):
    monkeypatch.setattr(pieces, "_STRETCH", 7)
    table = np.arange(40).reshape(20, 2)
    stretches = list(pieces.fetched_ahead(table, count, Team(threads)))
    assert np.array_equal(np.concatenate([table[:0], *stretches]), table[:count])
    assert len(stretches) == -(-count // 7)
