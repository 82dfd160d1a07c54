"""Check that ten times the edges cost each family at most 15 times the time and 12 the memory.

Memory is the solver's scratch, on the heap and in files. The two sizes take turns, so that both
meet the same load on the machine. In its turn the small graph is solved many times in a row, with
warm caches. Times are medians.
"""

import re
from statistics import median

import click
from graph_families import FAMILIES
from measuring import verdict

from comincut.api.stopwatch import stopwatch
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace

_REPEATS = 5  # of the small graph, in one turn
_LEAST_TURNS, _MOST_TURNS = 3, 9
_PATIENCE = 20  # seconds for the large graph, past the least turns


def cost(graph: Graph) -> tuple[float, int]:
    """The seconds and bytes of one solve."""
    with Workspace(threads=2) as work, stopwatch() as elapsed:
        found = solve(Graph(graph.n, graph.edges), Options(threads=2), work)
    if not found.certified:
        raise SystemExit(f"no certificate at {graph.m:,} edges")
    return elapsed.seconds, work.peak_bytes


def compare(name: str, small: Graph, large: Graph) -> bool:
    shorts, longs = list[float](), list[float]()
    while len(longs) < _LEAST_TURNS or (len(longs) < _MOST_TURNS and sum(longs) < _PATIENCE):
        times, sizes = zip(*(cost(small) for _ in range(_REPEATS)), strict=True)
        seconds, larger = cost(large)
        shorts.append(median(times))
        longs.append(seconds)
    short, long, size = median(shorts), median(longs), max(sizes)
    tenfold = 10 * small.m / large.m  # some families come only in a few sizes
    met = verdict(f"{name}: {short:.3g} s to {long:.3g} s", tenfold * long / short, most=15)
    bytes_an_edge = f"    {size / small.m:.0f} to {larger / large.m:.0f} bytes an edge"
    return verdict(bytes_an_edge, tenfold * larger / size, most=12) and met


@click.command(help=__doc__)
@click.option("--only", default="", help="A pattern for the families' names.")
@click.option("--edges", default=1_000_000, show_default=True, help="The smaller size.")
def main(only: str, edges: int) -> None:
    met = True
    for name, family in {f.name: f for f in FAMILIES if re.search(only, f.name)}.items():
        with Workspace(threads=2) as home:
            small, large = (family.make(family.size_for(k * edges), 0, home) for k in (1, 10))
            met &= compare(name, small, large)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
