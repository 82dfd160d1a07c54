"""A small graph's clusters in one kernel call, where setting up batches would cost the most."""

import numpy as np

from comincut.clusters.grouping import group_in, grouping_words
from comincut.clusters.leaders import number_by_leaders
from comincut.clusters.lineage import Lineage, trace
from comincut.clusters.rule import Threshold
from comincut.clusters.small import split_all, splitting_words
from comincut.graphs.contraction import Partition
from comincut.graphs.graph import Graph
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column, Table

SHORT = 1 << 15  # by `bulk`: too little to wake a thread for


def _words(n: int, m: int) -> int:
    """Linear in both. No given cluster is empty, so there are n at the most."""
    return 4 * n + grouping_words(n, n) + splitting_words(n, m)


_FIXED_WORDS = _words(0, 0)
_VERTEX_WORDS, _EDGE_WORDS = _words(1, 0) - _FIXED_WORDS, _words(0, 1) - _FIXED_WORDS


def split_at_once(
    graph: Graph, given: Partition, threshold: Threshold
) -> tuple[Partition, Lineage]:
    n, edges = graph.n, graph.edges
    space = np.empty(_FIXED_WORDS + _VERTEX_WORDS * n + _EDGE_WORDS * len(edges), np.int64)
    count, unchanged, vanished, covered = _split(edges, given.label, given.count, threshold, space)
    size, source = space[n : n + count], space[2 * n : 2 * n + count]
    return Partition(space[:n], count), Lineage(size, source, unchanged, vanished, covered)


@kernel
def _split(
    edges: Table, given: Column, count: int, threshold: Threshold, space: Column
) -> tuple[int, int, int, int]:
    """The first three times n words become the labels, and the clusters' sizes and sources."""
    n = len(given)
    label, size, source, ids = space[:n], space[n : 2 * n], space[2 * n : 3 * n], space[3 * n :]
    for v in range(n):
        label[at(v)], ids[at(v)] = NONE, v
    grouping, rest = group_in(ids[n:], edges, given, count), ids[n + grouping_words(n, count) :]
    first = int(np.int64(0))  # for a literal, the callee would be compiled once more
    split_all(grouping, first, count, ids, ids[:0], threshold, rest, n, len(edges), label)
    found = number_by_leaders(label, False)
    unchanged, vanished, covered = trace(given, label, size[:found], source[:found], ids[:count])
    return found, unchanged, vanished, covered
