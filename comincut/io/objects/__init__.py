"""Graphs that are already in memory. Each kind is known by its methods, and never imported."""
