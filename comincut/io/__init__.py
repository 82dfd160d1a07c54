"""Graphs in and out of files and objects.

This layer may run NumPy expressions, but only on pieces of bounded size.
"""
