"""VieCut's cactus algorithm. Takes a number of threads, and is otherwise as viecut_cut.py."""

import sys
import time

from chszlablib import Decomposition
from viecut_cut import load

if __name__ == "__main__":
    threads, graph = int(sys.argv[1]), load(sys.argv[2], int(sys.argv[3]))[0]
    print("loaded", flush=True)
    while True:
        start = time.perf_counter()
        value = Decomposition.mincut(graph, algorithm="cactus", threads=threads).cut_value
        print(value, time.perf_counter() - start, flush=True)
