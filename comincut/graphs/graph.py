"""The canonical graph that every stage works on."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from comincut.primitives.pair_sort import sort_pairs
from comincut.primitives.runs import WHOLE, whole_runs
from comincut.primitives.scan import compact
from comincut.runtime.kernels import at, formula, kernel
from comincut.runtime.records import Table, pair
from comincut.storage.workspace import Workspace

ENDS, WEIGHT = 0, 1
EDGE_WIDTH = 2

MAX_VERTICES = 2**31 - 1  # both ends of an edge share a word
MAX_TOTAL_WEIGHT = 2**59 - 1  # the two-respecting search needs 12 times this to fit a word


@dataclass(frozen=True)
class Graph:
    """Vertices 0 to n - 1, and a table with one row for each edge. No stage writes to it.

    A row holds ENDS, which is ``pair(u, v)`` with u < v, and a positive WEIGHT. Rows are sorted by
    ENDS, no two have the same, and the weights add up to at most `MAX_TOTAL_WEIGHT`.
    """

    n: int
    edges: Table

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def noted(self) -> dict[str, Any]:
        """What passes over the edges have found out on their way, which spares later ones."""
        return {}

    @property
    def heaviest(self) -> int:
        """The greatest weight of an edge. A scan, unless it has been `noted`."""
        if "heaviest" not in self.noted:
            self.noted["heaviest"] = _heaviest(self.edges)
        return int(self.noted["heaviest"])


@formula
def ends(u: int, v: int) -> int:
    """The ENDS of the edge between two vertices, given in either order."""
    return pair(min(u, v), max(u, v))


def canonical(n: int, edges: Table, work: Workspace) -> Graph:
    """Sort edges that have no loops and add up the parallel ones. Uses up `edges`.

    Costs O(sort(m)) misses.
    """
    edges = sort_pairs(edges, n, work)
    return Graph(n, compact(_add_parallel, edges, whole_runs(edges, WHOLE, work), work))


@kernel
def _add_parallel(edges: Table) -> int:
    last, previous, total = -1, -1, 0
    for i in range(len(edges)):
        current = edges[at(i), ENDS]
        repeated = current == previous
        total = total * repeated + edges[at(i), WEIGHT]
        last += not repeated
        edges[at(last), ENDS], edges[at(last), WEIGHT] = current, total
        previous = current
    return last + 1


@kernel
def total_weight(edges: Table) -> int:
    """The sum of the edges' weights."""
    total = 0
    for i in range(len(edges)):
        total += edges[at(i), WEIGHT]
    return total


@kernel
def _heaviest(edges: Table) -> int:
    heaviest = 0
    for i in range(len(edges)):
        heaviest = max(heaviest, edges[at(i), WEIGHT])
    return heaviest
