"""Splitting a graph, or each of its given clusters, until every piece is well connected."""
