"""Contracting edges of a tree in preorder. Each step is a scan."""

from dataclasses import dataclass

from comincut.graphs.contraction import Partition
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace
from comincut.trees.preorder import subtree_sums


@dataclass(frozen=True)
class Pruning:
    """A tree, with each vertex's `parent`, and 1 if it `survives`, else 0. The root does."""

    size: Column
    parent: Column
    survives: Column

    def contraction(self, work: Workspace) -> Partition:
        """Merge each other vertex into its parent. The new numbers are in preorder too."""
        label = work.column(len(self.parent))
        return Partition(label, _label(self.parent, self.survives, label))

    def of_survivors(self, values: Column, work: Workspace) -> Column:
        kept = work.column(len(values))
        return work.shrink(kept, _keep(self.survives, values, kept))

    def next_size(self, work: Workspace) -> Column:
        """The tree that is left."""
        return self.of_survivors(subtree_sums(self.size, self.survives, work), work)


@kernel
def _label(parent: Column, survives: Column, label: Column) -> int:
    count = 0
    for v in range(len(parent)):
        label[at(v)] = count if survives[at(v)] else label[at(parent[at(v)])]
        count += survives[at(v)]
    return count


@kernel
def _keep(survives: Column, values: Column, kept: Column) -> int:
    count = 0
    for v in range(len(values)):
        kept[at(count)] = values[at(v)]
        count += survives[at(v)]
    return count
