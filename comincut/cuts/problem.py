"""What is left to solve: a contracted graph, and the lightest cut found so far."""

from dataclasses import dataclass, replace

from comincut.cuts.cut import Cut, cut_around
from comincut.graphs.contraction import Partition, contract
from comincut.graphs.degrees import degrees
from comincut.graphs.dense_contraction import contract_densely
from comincut.graphs.graph import Graph
from comincut.primitives.lookup import gather
from comincut.primitives.scan import counting, smallest, total
from comincut.runtime.records import Column
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class Problem:
    """Unless `best` is a minimum cut of the input, `graph` has one. No vertex is lighter.

    `best` and `label` are by input vertex; `label` is the vertex of `graph` that holds each.
    `stalls` counts the rounds of reduction that have barely shrunk the graph, and `setbacks` those
    in memory, which have `steps_left` once they have begun. `proof` names the method that showed
    `best` to be the minimum.
    """

    graph: Graph
    degree: Column
    label: Column
    best: Cut
    stalls: int = 0
    setbacks: int = 0
    steps_left: int | None = None
    proof: str | None = None

    @staticmethod
    def start(graph: Graph, work: Workspace) -> "Problem":
        """The whole graph, and the cut around its lightest vertex."""
        degree, label = degrees(graph, work), counting(graph.n, work)
        value, vertex = smallest(degree)
        best = cut_around(vertex, value, label, work)
        return Problem(graph, degree, label, best).credited("degrees")

    @property
    def weight(self) -> int:
        """The total weight of the graph's edges."""
        return total(self.degree) // 2

    @property
    def solved(self) -> bool:
        """Whether there is no room left for a lighter cut."""
        return self.proof is not None or self.best.value == 0 or self.graph.n <= 3

    def credited(self, method: str) -> "Problem":
        """Name the method that has just run as the proof, if it has left nothing to solve."""
        return replace(self, proof=method) if self.solved and self.proof is None else self

    def contracted(self, merged: Partition, work: Workspace) -> "Problem":
        """Merge groups of vertices that some cut lighter than `best`, if there is one, keeps."""
        graph = contract_densely(self.graph, merged, work)
        graph = graph or contract(self.graph, merged.label, merged.count, work)
        untouched = self.graph.n == len(self.label)
        label = merged.label if untouched else gather(merged.label, self.label, work)
        degree, best = degrees(graph, work), self.best
        value, vertex = smallest(degree)
        if graph.n > 1 and value < best.value:
            best = cut_around(vertex, value, label, work)
        return replace(self, graph=graph, degree=degree, label=label, best=best)

    def offered(self, cut: Cut, work: Workspace) -> "Problem":
        """Take a cut of `graph` if it is lighter than the best."""
        if cut.value >= self.best.value:
            return self
        side = cut.side if self.graph.n == len(self.label) else gather(cut.side, self.label, work)
        return replace(self, best=Cut(cut.value, side))
