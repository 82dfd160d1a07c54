"""Reductions, tree packings, and the search for cuts that cross a tree at most twice."""
