"""Cuts, of a graph and of a tree in it."""

from dataclasses import dataclass

from comincut.primitives.scan import item
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees.rooting import RootedTree


@dataclass(frozen=True)
class Cut:
    """A cut's weight, and each vertex's side, 0 or 1."""

    value: int
    side: Column


@dataclass(frozen=True)
class TreeCut:
    """The cut that crosses a tree just above the positions `first` and `second`.

    The root has no edge above it, so with a `second` of 0 the cut crosses the tree once.
    """

    value: int
    first: int
    second: int = 0

    def in_graph(self, tree: RootedTree, work: Workspace) -> Cut:
        """Costs O(n / B) misses."""
        first, second = ((v, v + item(tree.size, v)) for v in (self.first, self.second))
        return Cut(self.value, _side_of(tree.position, first, second, work))


def cut_around(group: int, value: int, label: Column, work: Workspace) -> Cut:
    """The cut between the vertices that have one label and the rest."""
    return Cut(value, _side_of(label, (group, group + 1), (0, 0), work))


def _side_of(
    label: Column, first: tuple[int, int], second: tuple[int, int], work: Workspace
) -> Column:
    side = work.column(len(label))
    work.team.spread(_in_one_range, len(label), label, *first, *second, side)
    return side


@kernel
def _in_one_range(
    start: int, stop: int, label: Column, low: int, high: int, low2: int, high2: int, side: Column
) -> None:
    for v in range(start, stop):
        own = label[at(v)]
        side[at(v)] = (own >= low) ^ (own >= high) ^ (own >= low2) ^ (own >= high2)
