"""Show that the heap does not grow with the graph, and measure scratch for each edge.

On a torus whose weights are all about 1000, one-respecting searches can never complete the
certificate, so every solve runs the two-respecting search.
"""

import tempfile
from pathlib import Path

from measuring import verdict
from watching import generate, watch_solve

from comincut.storage.workspace import default_folder

HEAP_LIMIT = 1 << 30


def main() -> None:
    met = True
    with tempfile.TemporaryDirectory(dir=default_folder()) as folder:
        graphs = [
            generate(Path(folder, f"{n}.h5"), "torus", n, "--weights", "1000-1001")
            for n in (400_000, 4_000_000)
        ]
        for engine in ("oblivious", "semi-external"):
            options = "--engine", engine, "--no-reduce"
            watch_solve(graphs[0], *options)  # the compiler, which has a heap of its own, runs here
            small, large = (watch_solve(path, *options, heap_limit=HEAP_LIMIT) for path in graphs)
            print(small, large, sep="\n")
            growth = large.anonymous / small.anonymous
            met &= verdict("anonymous memory at 8 M edges over 0.8 M", growth, most=1.1)
            scratch = large.result["scratch_bytes"] / large.result["m"]
            met &= verdict("bytes of scratch an edge", scratch, most=400)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
