"""Rooted trees in preorder, their boughs, and batches of path operations on them."""
