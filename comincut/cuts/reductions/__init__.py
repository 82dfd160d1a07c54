"""Exact reductions: contract what no cut lighter than the best so far needs to split."""
