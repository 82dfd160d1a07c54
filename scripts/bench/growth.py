"""Check that ten times the edges cost each family at most 15 times the time and 12 the memory.

Memory is the solver's scratch, on the heap and in files. Times are medians of three or more.
"""

import re
from statistics import median

import click
from graph_families import FAMILIES, Family
from measuring import enough, verdict

from comincut.api.stopwatch import stopwatch
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace


def cost(family: Family, edges: int) -> tuple[int, float, int]:
    """The edges that the graph has, and the seconds and bytes that it takes."""
    with Workspace(threads=2) as home:
        graph, times = family.make(family.size_for(edges), 0, home), list[float]()
        while len(times) < 3 or not enough(times):
            with Workspace(threads=2) as work, stopwatch() as elapsed:
                found = solve(Graph(graph.n, graph.edges), Options(threads=2), work)
            times.append(elapsed.seconds)
    if not found.certified:
        raise SystemExit(f"{family.name} is not certified at {graph.m:,} edges")
    return graph.m, median(times), work.peak_bytes


@click.command(help=__doc__)
@click.option("--only", default="", help="A pattern for the families' names.")
@click.option("--edges", default=1_000_000, show_default=True, help="The smaller size.")
def main(only: str, edges: int) -> None:
    met = True
    for name, family in {f.name: f for f in FAMILIES if re.search(only, f.name)}.items():
        (m, seconds, size), (more, longer, larger) = (cost(family, k * edges) for k in (1, 10))
        tenfold = 10 * m / more  # some families come only in a few sizes
        times = f"{name}: {seconds:.3g} s to {longer:.3g} s"
        met &= verdict(times, tenfold * longer / seconds, most=15)
        sizes = f"    {size / m:.0f} to {larger / more:.0f} bytes an edge"
        met &= verdict(sizes, tenfold * larger / size, most=12)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
