"""A sweep of simulations, and what it says about the bound of O(m log^4 n / B) misses."""
