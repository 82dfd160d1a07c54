import tracemalloc
from collections import Counter, OrderedDict

import numpy as np
import pytest

from comincut.primitives.sort import sort
from comincut.simulator.bank import CacheBank
from comincut.simulator.cache import Cache
from comincut.simulator.workspace import TracedWorkspace

NEVER_AGAIN = 2**62


def next_uses(blocks):
    following, uses = {}, []
    for time in reversed(range(len(blocks))):
        uses.append(following.get(blocks[time], NEVER_AGAIN))
        following[blocks[time]] = time
    return uses[::-1]


def belady(blocks, lines):
    cached = {}
    for block, use in zip(blocks, next_uses(blocks), strict=True):
        yield block not in cached
        if block not in cached and len(cached) == lines:
            del cached[max(cached, key=cached.get)]
        cached[block] = use


def least_recently_used(blocks, lines):
    cached = OrderedDict()
    for block in blocks:
        yield not cached.pop(block, False)
        cached[block] = True
        if len(cached) > lines:
            cached.popitem(last=False)


def first_writes(blocks, writes, missed):
    """Which accesses dirty a clean block: each costs one write-back, sooner or later."""
    dirty = set()
    for block, write, miss in zip(blocks, writes, missed, strict=True):
        if miss:
            dirty.discard(block)
        yield bool(write) and block not in dirty
        if write:
            dirty.add(block)


def random_trace(rng):
    """Scans, loops and jumps, over few enough words that every cache size matters."""
    words = int(rng.integers(2, 400))
    pieces = [
        rng.integers(words) + np.cumsum(rng.integers(-reach, reach + 2, rng.integers(1, 150)))
        for reach in rng.choice([0, 1, 5, words], rng.integers(1, 12))
    ]
    return np.concatenate(pieces) % words * 8


@pytest.mark.parametrize(("policy", "reference"), [("opt", belady), ("lru", least_recently_used)])
def test_every_piece_of_a_random_trace_costs_as_in_the_reference(policy, reference):
    rng = np.random.default_rng(0)
    for _ in range(300):
        trace = random_trace(rng)
        sizes = [1, 2, *rng.integers(3, 60, 3).tolist(), 1 << 40]
        caches = [Cache(lines * B, B, policy) for lines in sizes for B in (8, 32)]
        missed = {
            cache: list(reference((trace // cache.B).tolist(), cache.lines)) for cache in caches
        }
        writes = rng.random(len(trace)) < rng.choice([0.02, 0.4])
        soiled = {c: list(first_writes((trace // c.B).tolist(), writes, missed[c])) for c in caches}
        accesses, bank, start = 2 * trace + writes, CacheBank(caches), 0
        while start < len(trace):
            piece = slice(start, start := start + int(rng.choice([0, 1, 7, 50, 600])))
            assert bank.serve(accesses[piece], int(accesses.max()) + 1) == {
                c: (sum(missed[c][piece]), sum(soiled[c][piece])) for c in caches
            }


def page_cache(blocks, writes, lines):
    recent, dirty, misses, written = [], set(), 0, 0
    for block, write in zip(blocks, writes, strict=True):
        misses += block not in recent
        recent = [block, *(other for other in recent if other != block)][:lines]
        dirty |= {block} if write else set()
        stale = dirty - set(recent[: max(1, lines // 10)])
        dirty, written = dirty - stale, written + len(stale)
    return misses, written + len(dirty)


def test_a_page_cache_keeps_only_its_most_recent_tenth_dirty():
    rng, early = np.random.default_rng(3), 0
    for _ in range(100):
        trace = random_trace(rng)
        writes = rng.random(len(trace)) < 0.3
        sizes = [1, 19, 20, *rng.integers(3, 200, 3).tolist()]
        caches = [Cache(lines * B, B, "page-cache") for lines in sizes for B in (8, 32)]
        plain = Cache(20 * 8, 8, "lru")
        counts = CacheBank([*caches, plain]).serve(2 * trace + writes, 2 * int(trace.max()) + 2)
        for cache in caches:
            assert counts[cache] == page_cache((trace // cache.B).tolist(), writes, cache.lines)
        early += counts[Cache(20 * 8, 8, "page-cache")][1] > counts[plain][1]
    assert early > 50


class RecordingWorkspace(TracedWorkspace):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.pieces = []

    def consume(self, accesses):
        self.pieces.append(accesses >> 1)
        super().consume(accesses)


@pytest.mark.parametrize(("policy", "name"), [("opt", "Belady"), ("lru", "LRU")])
def test_a_recorded_sort_misses_as_in_libcachesim(policy, name, tmp_path):
    libcachesim = pytest.importorskip("libcachesim")
    caches = [Cache(2048, 32, policy), Cache(16384, 256, policy)]
    with RecordingWorkspace(caches, tmp_path) as work:
        sort(work.load(np.random.default_rng(1).integers(0, 1 << 40, (3000, 2))), work)
    trace = np.concatenate(work.pieces)
    assert len(work.pieces) > 2
    for cache in caches:
        theirs, misses = getattr(libcachesim, name)(cache.lines, hashpower=12), 0
        blocks = (trace // cache.B).tolist()
        request = libcachesim.Request(obj_size=1)
        for block, use in zip(blocks, next_uses(blocks), strict=True):
            request.obj_id, request.next_access_vtime = block, use
            misses += not theirs.get(request)
        assert work.misses["other"][cache] == misses > 2 * len(set(blocks))


def test_memory_does_not_grow_with_the_accesses():
    rng = np.random.default_rng(2)
    caches = [Cache(4096, 64, "opt"), Cache(4096, 64, "lru")]

    def peak(pieces):
        bank, misses = CacheBank(caches), Counter()
        tracemalloc.start()
        for _ in range(pieces):
            counts = bank.serve(rng.integers(0, 1 << 21, 10_000), 1 << 21)
            misses.update({cache: missed for cache, (missed, _) in counts.items()})
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert min(misses.values()) > 5_000 * pieces
        return most

    peak(10)  # loads the kernels
    assert peak(200) < 1.1 * peak(20)
