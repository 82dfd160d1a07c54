import numpy as np
import psutil
import pytest

from comincut import StorageError, min_cut
from comincut.api import keeping
from tests.system import spare_descriptors

PATH = [(0, 1, 3), (1, 2, 1), (2, 3, 2)]


@pytest.fixture
def all_are_large(monkeypatch):
    monkeypatch.setattr(keeping, "_HEAP_BYTES", 0)


def mapped_bytes():
    return psutil.Process().memory_info().vms


def test_a_large_result_holds_no_descriptor_and_maps_only_itself():
    n = 140_000
    edges = np.column_stack([np.arange(n), np.arange(n) + 1, np.where(np.arange(n) == 7, 1, 2)])
    min_cut(edges, threads=1)
    before = mapped_bytes()
    with spare_descriptors(6):
        cuts = [min_cut(edges, threads=1) for _ in range(8)]
    assert mapped_bytes() - before < 1 << 29
    assert [list(cut.iter_smaller_side()) for cut in cuts] == [list(range(8))] * 8


def test_ten_thousand_results_are_kept_and_then_let_go(all_are_large):
    cut = min_cut(PATH)
    with spare_descriptors(4):
        cuts = [keeping.kept(cut, None) for _ in range(10_000)]
    assert all(each.cut_edges == [(1, 2, 1)] for each in cuts[::100])
    held = mapped_bytes()
    cuts.clear()
    assert held - mapped_bytes() > 9_000 * 4096


def test_a_result_that_cannot_be_kept_names_the_cause(all_are_large):
    cut = min_cut(PATH)
    with pytest.raises(StorageError, match=r"Too many open files.*ulimit -n"), spare_descriptors(0):
        keeping.kept(cut, None)
