"""Canonical edge lists, and what is computed from one without rooting a tree."""
