"""A graph as its file gave it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.graph import Graph
from comincut.io.building.names import Consecutive, Names


@dataclass(frozen=True)
class LoadedGraph:
    """A canonical graph, with the vertex names and the weights that stand behind it.

    An edge's true weight is exactly its WEIGHT over ``10 ** decimals``. Where no such scale fits,
    `real_weights` has the true weight, finite and positive, of each row of ``graph.edges``. WEIGHT
    is then only roughly proportional to it, and a cut of `graph` is not to be trusted.

    `notices` say what the reader merged, skipped or assumed, and `read_as` which format, columns
    and weight it took.
    """

    graph: Graph
    names: Names
    decimals: int = 0
    real_weights: NDArray[np.float64] | None = None
    notices: tuple[str, ...] = ()
    read_as: str = ""

    @staticmethod
    def of(graph: Graph) -> "LoadedGraph":
        """A graph whose vertices are called 0 to n - 1."""
        return LoadedGraph(graph, Consecutive(graph.n))
