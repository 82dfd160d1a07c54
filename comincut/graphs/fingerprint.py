"""Telling graphs apart."""

import hashlib

from comincut.graphs.graph import Graph


def fingerprint(graph: Graph) -> str:
    """A digest of the vertex count, the edges and their weights. A scan."""
    digest = hashlib.sha256(f"{graph.n} ".encode())
    digest.update(graph.edges.reshape(-1).data)
    return digest.hexdigest()
