"""The exact global minimum cut of an undirected weighted graph, out of core."""
