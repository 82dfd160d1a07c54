"""VieCut's exact solver, with the arguments and the output of lemon_cut.cpp.

It prints a value of -1 where it had to be given rounded weights.
"""

import sys
import time

import numpy as np
from chszlablib import Decomposition, Graph


def load(path: str, n: int) -> tuple[Graph, int]:
    """Its weights overflow at 31 bits, so heavier ones lose their last `shift` bits."""
    ends, weights = np.fromfile(path, np.int64).reshape(-1, 2).T
    shift = max(0, int(weights.max()).bit_length() - 31)
    weights = np.maximum(1, weights >> shift)
    u, v = ends >> 32, ends & 0xFFFFFFFF
    tails, heads = np.concatenate([v, u]), np.concatenate([u, v])
    order = np.argsort(tails, kind="stable")
    starts = np.concatenate([[0], np.cumsum(np.bincount(tails, minlength=n))])
    return Graph.from_csr(starts, heads[order], edge_weights=np.tile(weights, 2)[order]), shift


if __name__ == "__main__":
    graph, shift = load(sys.argv[1], int(sys.argv[2]))
    print("loaded", flush=True)
    while True:
        start = time.perf_counter()
        value = Decomposition.mincut(graph, algorithm="exact", threads=2).cut_value
        print(-1 if shift else value, time.perf_counter() - start, flush=True)
