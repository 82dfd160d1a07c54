"""Going through the clusters of a graph: small ones many to a kernel call, on all threads."""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from comincut.clusters.grouping import Grouping, Piece, group, piece_of
from comincut.clusters.paging import resident_ranges
from comincut.graphs.contraction import Partition
from comincut.primitives.pieces import pieces
from comincut.runtime.kernels import at, formula, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace

# A small cluster takes a thread 40 MB at the most. No result depends on the threads or on batches.
SMALL = 1 << 18  # edges, where a vertex counts as `_VERTEX_COST` of them
_VERTEX_COST = 4
_BATCH = 1 << 14  # in the same measure
_BATCHES_A_THREAD = 64

Worker: TypeAlias = Callable[[Grouping, int, int], None]
"""Deals with a range of clusters, all of them small."""


@formula
def bulk(n: int, m: int) -> int:
    return _VERTEX_COST * n + m


def large_clusters(
    piece: Piece,
    clusters: Partition,
    new_worker: Callable[[int, int], Worker] | None,
    advance: Callable[[int], None],
    work: Workspace,
) -> Iterator[tuple[int, Piece]]:
    """Give the small clusters to workers, and yield a copy of each other one, with its number.

    ``new_worker(n, m)`` makes a worker, for one thread, that has room for so many vertices and
    edges. With none, every cluster is yielded. `advance` is told how many vertices they have done.
    """
    for grouping, first, last in resident_ranges(group(piece.graph, clusters, work), work):
        starts, volumes = grouping.starts, grouping.volumes
        total = bulk(starts[last] - starts[first], volumes[last] - volumes[first])
        batch = min(max(total // (_BATCHES_A_THREAD * work.team.size), _BATCH), SMALL)
        for part in pieces(last - first):
            bounds = np.empty(part.stop - part.start + 1, np.int64)
            span = first + part.start, first + part.stop
            count, n, m = _plan(*span, starts, volumes, batch, SMALL if new_worker else -1, bounds)
            small: list[tuple[int, int]] = []
            for low, high in pairwise(bounds[:count].tolist()):
                size = bulk(starts[low + 1] - starts[low], volumes[low + 1] - volumes[low])
                if new_worker and size <= SMALL:
                    small.append((low, high))
                else:
                    yield low, piece_of(grouping, low, piece.ids, work)
            if new_worker and small:
                workers = [new_worker(n, m) for _ in range(min(work.team.size, len(small)))]
                _share(small, workers, grouping, advance, work)


def _share(
    batches: list[tuple[int, int]],
    workers: list[Worker],
    grouping: Grouping,
    advance: Callable[[int], None],
    work: Workspace,
) -> None:
    """Each thread takes the next batch as it comes free. Only the calling one reports."""
    done: deque[int] = deque()

    def report() -> None:
        advance(sum(done.popleft() for _ in range(len(done))))

    def serve(hand: int, batch: tuple[int, int]) -> None:
        workers[hand](grouping, *batch)
        done.append(int(grouping.starts[batch[1]] - grouping.starts[batch[0]]))
        if hand == 0:
            report()

    work.team.deal(serve, [iter(batches)] * len(workers))
    report()


@kernel
def _plan(
    first: int, last: int, starts: Column, volumes: Column, batch: int, small: int, bounds: Column
) -> tuple[int, int, int]:
    """List the bounds of batches, with each large cluster on its own.

    Returns their number, and the most vertices and edges in a small cluster.
    """
    count, held, most_n, most_m = 0, batch, 0, 0
    for c in range(first, last):
        n, m = starts[at(c + 1)] - starts[at(c)], volumes[at(c + 1)] - volumes[at(c)]
        if held >= batch or bulk(n, m) > small:
            bounds[at(count)], count, held = c, count + 1, 0
        if bulk(n, m) > small:
            held = batch
        else:
            held, most_n, most_m = held + bulk(n, m), max(most_n, n), max(most_m, m)
    bounds[at(count)] = last
    return count + 1, most_n, most_m
