import math
import signal

import numba
import numpy as np
import pytest

from comincut.errors import InternalError
from comincut.primitives.merge import merge_sort_runs
from comincut.primitives.scan import copied, smallest
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at
from comincut.simulator.cache import Cache
from comincut.simulator.recorder import CAPACITY
from comincut.simulator.workspace import TracedWorkspace, untraced

CACHE = Cache(4096, 64)


@pytest.mark.parametrize("words", [1, 9, 1000, CAPACITY, 3 * CAPACITY + 5])
def test_a_scan_misses_once_a_block(words, tmp_path):
    caches = [Cache(M, B, p) for M in (512, 1 << 15) for B in (8, 64, 512) for p in ("opt", "lru")]
    with TracedWorkspace(caches, tmp_path) as work:
        _before = work.column(3)
        assert smallest(work.load(np.arange(words, 0, -1))) == (1, words - 1)
    assert work.accesses == {"other": words}
    for cache in caches:
        assert abs(work.misses["other"][cache] - math.ceil(8 * words / cache.B)) <= 1
        assert work.write_backs["other"][cache] == 0


def test_a_copy_writes_back_its_target_and_splits_evenly(tmp_path):
    words = 1 << 19
    with TracedWorkspace([CACHE], tmp_path, processors=4) as work:
        column = work.load(np.arange(words))
        with work.stage("copy"):
            assert (untraced(copied(column, work)) == np.arange(words)).all()
        column[0] = column[1]
    assert (work.misses["copy"][CACHE], work.write_backs["copy"][CACHE]) == (words / 4, words / 8)
    assert work.accesses == {"copy": 2 * words, "other": 2}
    assert work.span == {"copy": 2 * words / 4, "other": 2}


def test_funnelsort_tracks_the_sorting_bound_and_beats_binary_merge_sort(tmp_path):
    caches = [Cache(M, B) for M in (1 << 15, 1 << 17) for B in (32, 128, 512)]
    for count in (1 << 15, 1 << 17, 1 << 19):
        table = np.random.default_rng(count).integers(0, 1 << 40, (count, 2))
        with TracedWorkspace(caches, tmp_path) as work:
            with work.stage("funnel"):
                result = untraced(sort(work.load(table), work))
            with work.stage("binary"):
                words = work.load(table).reshape(-1)
                merge_sort_runs(words, work.column(table.size), 1, False, (0, 0))
        assert (result == table[np.argsort(table[:, 0], kind="stable")]).all()
        for cache in caches:
            blocks = table.nbytes / cache.B
            misses = work.misses["funnel"][cache]
            assert 1 <= misses / (blocks * math.log(blocks, cache.lines)) <= 12
            if table.nbytes >= 64 * cache.M:
                assert misses < 0.6 * work.misses["binary"][cache]


def test_a_slice_in_a_kernel_is_traced_as_well(tmp_path):
    with TracedWorkspace([CACHE], tmp_path) as work:
        last = numba.njit(_nrt=False)(lambda table: table[1:3][-1, 1] + table[2:][0, 0])
        assert last(work.load(np.arange(8).reshape(4, 2))) == 5 + 4
    assert (work.accesses, work.misses["other"][CACHE]) == ({"other": 2}, 1)


def test_each_access_is_recorded_in_order_at_its_own_address(tmp_path):
    @numba.njit(_nrt=False)
    def touch(table, flags):
        table[at(2), 1] = table[0, 2] + table[-1, -1]
        table[1, 0] += len(table)
        flags[3] = True

    trace = []
    with TracedWorkspace([], tmp_path) as work:
        work._recorder._consume = lambda addresses: trace.extend(addresses.tolist())
        table, flags = work.load(np.arange(15).reshape(5, 3)), work.load(np.zeros(4, bool))
        touch(table[1:], flags)
        assert (table[3, 1], table[2][0], flags[3]) == (5 + 14, 6 + 4, True)
        table[0, 1] = 7
    assert [access >> 1 for access in trace] == [40, 112, 80, 48, 48, 131, 80, 48, 131, 8]
    assert [access & 1 for access in trace] == [0, 0, 1, 0, 1, 1, 0, 0, 0, 1]


def test_an_inner_stage_takes_its_accesses_from_the_outer_one(tmp_path):
    with TracedWorkspace([CACHE], tmp_path) as work:
        column = work.load(np.arange(80))
        with work.stage("outer"):
            smallest(column[:8])
            with work.stage("inner"):
                smallest(column[:32])
            smallest(column[:16])
        smallest(column)
    assert work.accesses == {"outer": 24, "inner": 32, "other": 80}
    assert [work.misses[stage][CACHE] for stage in work.accesses] == [1, 3, 6]


@pytest.mark.parametrize(
    "use",
    [
        np.sum,
        np.asarray,
        memoryview,
        lambda column: column + 1,
        lambda column: column == 1,
        lambda column: column.max(),
        lambda column: column[[0, 1]],
        lambda column: column[np.array([0, 1])],
        lambda column: column.__setitem__(slice(None), 0),
        lambda column: column.reshape(2, 4)[:, :3].reshape(-1),
        numba.njit(lambda column: column.sum()),
        numba.njit(lambda column: column[1:].sum()),
    ],
)
def test_nothing_reaches_stored_data_without_being_traced(use, tmp_path):
    refusals = (InternalError, TypeError, AttributeError, numba.TypingError)
    with TracedWorkspace([CACHE], tmp_path) as work, pytest.raises(refusals):
        use(work.load(np.arange(8)))


def test_compiling_a_kernel_does_not_change_the_addresses(tmp_path):
    first_word = numba.njit(_nrt=False)(lambda column: column[0])

    def peak():
        with TracedWorkspace([CACHE], tmp_path) as work:
            first_word(work.column(1000))
            work.column(1000)
        return work.peak_bytes

    assert peak() == peak() == 8000


def test_ctrl_c_inside_a_kernel_is_raised_afterwards(tmp_path):
    class Interrupted(TracedWorkspace):
        def consume(self, addresses):
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), Interrupted([CACHE], tmp_path) as work:
            assert smallest(work.load(np.arange(3 * CAPACITY))) == (0, 0)
    finally:
        signal.signal(signal.SIGINT, previous)
