"""Which given cluster each result came from, and what became of each given cluster."""

from dataclasses import dataclass

from comincut.clusters.grouping import random_access
from comincut.graphs.contraction import Partition
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace


@dataclass(slots=True)
class Lineage:
    """Each cluster's `size` and `source`. The counts are of given clusters, and of vertices."""

    size: Column
    source: Column
    unchanged: int
    vanished: int
    covered: int

    @staticmethod
    def of(given: Partition, found: Partition, work: Workspace) -> "Lineage":
        size, source = random_access(found.count, work), random_access(found.count, work)
        counts = trace(given.label, found.label, size, source, random_access(given.count, work))
        return Lineage(size, source, *counts)


@kernel
def trace(
    given: Column, found: Column, size: Column, source: Column, given_size: Column
) -> tuple[int, int, int]:
    for counts in (size, given_size):
        for c in range(len(counts)):
            counts[at(c)] = 0
    for v in range(len(given)):
        if given[at(v)] != NONE:
            given_size[at(given[at(v)])] += 1
        if found[at(v)] != NONE:
            size[at(found[at(v)])] += 1
            source[at(found[at(v)])] = given[at(v)]
    unchanged, vanished, covered = 0, len(given_size), 0
    for c in range(len(size)):
        unchanged += size[at(c)] == given_size[at(source[at(c)])]
        vanished -= given_size[at(source[at(c)])] > 0
        given_size[at(source[at(c)])] = 0
        covered += size[at(c)]
    return unchanged, vanished, covered
