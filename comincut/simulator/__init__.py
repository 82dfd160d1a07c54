"""The ideal-cache simulator. Importing this package does not load Numba."""

from comincut.simulator.cache import Cache, Policy
from comincut.simulator.result import Algorithm, Simulation
from comincut.simulator.simulation import simulate

__all__ = ["Algorithm", "Cache", "Policy", "Simulation", "simulate"]
