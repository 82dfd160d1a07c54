"""Graphs in and out of files, one module a format.

This layer may run NumPy expressions, but only on pieces of bounded size.
"""
