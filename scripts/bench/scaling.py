"""How comincut scales: its sort beside NumPy's, and its time by edges and by threads."""

import statistics
import time

import click
import numpy as np
from measuring import time_one_solve, timed_solve, verdict

from comincut.graphs.generators import generate
from comincut.primitives.sort import sort
from comincut.storage.workspace import Workspace


def sorting() -> bool:
    keys, values = np.random.default_rng(0).integers(0, 2**62, (2, 1 << 24))
    ours, theirs = [], []
    for _ in range(3):
        start = time.perf_counter()
        order = np.argsort(keys, kind="stable")
        expected = keys[order], values[order]
        theirs.append(time.perf_counter() - start)
        with Workspace(threads=1) as work:
            table = work.table(len(keys), 2)
            table[:, 0], table[:, 1] = keys, values
            start = time.perf_counter()
            table = sort(table, work)
            ours.append(time.perf_counter() - start)
        if not np.array_equal(table.T, expected):
            raise SystemExit("the sorts differ")
    funnelsort, numpy = statistics.median(ours), statistics.median(theirs)
    print(f"2^24 records: funnelsort {funnelsort:.2f} s, NumPy {numpy:.2f} s")
    return verdict("NumPy's time over funnelsort's", numpy / funnelsort, 1)


def edges() -> bool:
    met = True
    for family, sizes in (("torus", (100_000, 1_000_000)), ("regular", (50_000, 500_000))):
        with Workspace(threads=2) as work:
            graphs = [generate(family, n, work) for n in sizes]
            for engine in ("auto", "oblivious"):
                small, large = (timed_solve(graph, engine=engine) for graph in graphs)
                print(f"{family}, {engine}: 0.2 M edges {small}; 2 M edges {large}")
                met &= verdict(
                    "time for ten times the edges", large.seconds / small.seconds, most=16
                )
    return met


def threads() -> bool:
    with Workspace(threads=2) as work:
        graph = generate("torus", 1 << 20, work)
        turns = [
            [time_one_solve(graph, threads=count, reduce=False)[1] for count in (1, 2)]
            for _ in range(5)
        ]
        one, two = np.median(turns, axis=0)
        print(f"torus of 2^20 vertices, by trees: one thread {one:.2f} s; two {two:.2f} s")
        print(f"torus of 2^22 vertices: {timed_solve(generate('torus', 1 << 22, work))}")
    return verdict("one thread's time over two threads'", one / two, 1.6)


PARTS = {part.__name__: part for part in (sorting, edges, threads)}


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
def main(parts: tuple[str, ...]) -> None:
    missed = [name for name in parts or PARTS if not PARTS[name]()]
    raise SystemExit(bool(missed))


if __name__ == "__main__":
    main()
