"""Packing spanning trees, and what a packing proves."""
