import numpy as np
import pytest

from comincut.primitives import fetching
from comincut.storage.workspace import Workspace


@pytest.mark.parametrize(("budget", "touched"), [(1 << 10, 10), (1 << 30, 0)])
def test_slices_cover_the_table_and_only_a_large_one_is_read_ahead(monkeypatch, budget, touched):
    touches, touch = [], fetching._touch
    monkeypatch.setattr(fetching, "_STRETCH", 100)
    monkeypatch.setattr(fetching, "_touch", lambda *given: touches.append(touch(*given)))
    table = np.arange(1900).reshape(-1, 2)
    with Workspace(threads=2, direct_bytes=budget) as work:
        parts = [table[part] for part in fetching.fetched(table, work)]
    assert np.array_equal(np.concatenate(parts), table)
    assert len(touches) == touched
