"""Clusters that are named by their leaders, or least vertices, so that no order of work shows."""

from comincut.clusters.grouping import random_access
from comincut.graphs.contraction import Partition
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace


def appoint(clusters: Partition, ids: Column, leader: Column, work: Workspace) -> None:
    """Record the clusters of a piece whose vertices have these ascending `ids`."""
    first = random_access(clusters.count, work)
    first.fill(NONE)
    _appoint(clusters.label, ids, first, leader)


def numbered(leader: Column, singles: bool = False) -> Partition:
    """Number the clusters by their leaders. With `singles`, each other vertex makes one too."""
    return Partition(leader, number_by_leaders(leader, singles))


def sizes_of(groups: Partition, size: Column, work: Workspace) -> Column:
    """The sum of each group's sizes."""
    sums = random_access(groups.count, work)
    sums.fill(0)
    _add_up(groups.label, size, sums)
    return sums


@kernel
def _appoint(label: Column, ids: Column, first: Column, leader: Column) -> None:
    for v in range(len(label)):
        if label[at(v)] != NONE:
            if first[at(label[at(v)])] == NONE:
                first[at(label[at(v)])] = ids[at(v)]
            leader[at(ids[at(v)])] = first[at(label[at(v)])]


@kernel
def number_by_leaders(leader: Column, singles: bool) -> int:
    count = 0
    for v in range(len(leader)):
        if leader[at(v)] == v or (singles and leader[at(v)] == NONE):
            leader[at(v)], count = count, count + 1
        elif leader[at(v)] != NONE:
            leader[at(v)] = leader[at(leader[at(v)])]
    return count


@kernel
def _add_up(label: Column, size: Column, sums: Column) -> None:
    for v in range(len(label)):
        sums[at(label[at(v)])] += size[at(v)]
