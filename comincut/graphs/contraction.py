"""Contraction: merging vertices."""

from dataclasses import dataclass

from comincut.graphs.endpoints import rename
from comincut.graphs.graph import Graph, canonical
from comincut.records import Column
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class Partition:
    """Each vertex's group. The groups are numbered 0 to `count` - 1."""

    label: Column
    count: int


def contract(graph: Graph, new_id: Column, new_n: int, work: Workspace) -> Graph:
    """Merge the vertices that share a new id. Costs O(sort(m)) misses."""
    if new_n == 1:
        return Graph(1, graph.edges[:0])
    return canonical(new_n, rename(graph.edges, new_id, work), work)
