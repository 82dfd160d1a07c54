"""The comincut that PYTHONPATH names, with the arguments and the output of viecut_cut.py."""

import sys

import numpy as np

from comincut.api.stopwatch import stopwatch
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace

if __name__ == "__main__":
    edges = np.fromfile(sys.argv[1], np.int64).reshape(-1, 2)
    print("loaded", flush=True)
    while True:
        with Workspace(threads=2) as work, stopwatch() as elapsed:
            value = solve(Graph(int(sys.argv[2]), edges), Options(threads=2), work).value
        print(value, elapsed.seconds, flush=True)
