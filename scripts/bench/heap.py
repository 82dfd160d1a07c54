"""Show that the oblivious engine's heap does not grow, and that the other's keeps to `--memory`.

On a torus whose weights are all about 1000, one-respecting searches can never complete the
certificate, so every solve runs the two-respecting search. A planted graph has its forests peeled:
all in one pass on the heap, or a pass each where the budget is too small for that.
"""

import tempfile
from pathlib import Path

from measuring import verdict
from watching import Run, generate, watch_solve

from comincut.storage.workspace import default_folder

HEAP_LIMIT = 1 << 30
BUDGETS = 8 << 20, 64 << 20, 512 << 20


def solved(graph: Path, *options: str) -> Run:
    print(f"{' '.join(options)}: {(run := watch_solve(graph, *options, heap_limit=HEAP_LIMIT))}")
    return run


def main() -> None:
    with tempfile.TemporaryDirectory(dir=default_folder()) as folder:
        small_torus, torus = (
            generate(Path(folder, f"{n}.h5"), "torus", n, "--weights", "1000-1001")
            for n in (400_000, 4_000_000)
        )
        planted = generate(Path(folder, "p.h5"), "planted", 10**6, "--degree", 32, "--cut", 5)
        options = "--engine", "oblivious", "--no-reduce"
        watch_solve(small_torus, *options)  # the compiler, which has a heap of its own, runs here
        small, large = (solved(graph, *options).anonymous for graph in (small_torus, torus))
        met = verdict("anonymous memory at 8 M edges over 0.8 M", large / small, most=1.1)
        for graph in (planted, small_torus):
            for budget in BUDGETS:
                options = "--engine", "semi-external", "--memory", str(budget)
                watch_solve(graph, *options)
                extra = max(0, solved(graph, *options).anonymous - small)
                met &= verdict(
                    "memory beyond the interpreter's, over budget", extra / budget, most=1
                )
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
