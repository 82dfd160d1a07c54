"""Check that ten times the edges cost each family at most 15 times the time and 12 the memory.

Memory is the solver's scratch, on the heap and in files. The two sizes take turns, so that both
meet the same load on the machine. After a run to warm up, a turn times one solve of the large graph
or ten of the small one. The median turn counts.
"""

import re
from statistics import mean

import click
from graph_families import FAMILIES
from measuring import verdict

from comincut.api.stopwatch import stopwatch
from comincut.graphs.graph import Graph
from comincut.options import Options
from comincut.solver import solve
from comincut.storage.workspace import Workspace

_GROWTH = 10
_LEAST_TURNS, _MOST_TURNS = 3, 9
_PATIENCE = 12  # seconds for the large graph, past the least turns


def cost(graph: Graph) -> tuple[float, int]:
    """The seconds and bytes of one solve."""
    with Workspace(threads=2) as work, stopwatch() as elapsed:
        found = solve(Graph(graph.n, graph.edges), Options(threads=2), work)
    if not found.certified:
        raise SystemExit(f"no certificate at {graph.m:,} edges")
    return elapsed.seconds, work.peak_bytes


def turn(graph: Graph, solves: int) -> tuple[float, int]:
    """The mean seconds and the bytes."""
    _, size = cost(graph)
    return mean(cost(graph)[0] for _ in range(solves)), size


def compare(name: str, small: Graph, large: Graph) -> bool:
    turns, spent = list[tuple[float, float]](), 0.0
    while len(turns) < _LEAST_TURNS or (len(turns) < _MOST_TURNS and spent < _PATIENCE):
        (short, size), (long, larger) = turn(small, _GROWTH), turn(large, 1)
        turns.append((short, long))
        spent += long
    short, long = sorted(turns, key=lambda times: times[1] / times[0])[len(turns) // 2]
    tenfold = _GROWTH * small.m / large.m  # some families come only in a few sizes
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
            small, large = (family.make(family.size_for(k * edges), 0, home) for k in (1, _GROWTH))
            met &= compare(name, small, large)
    raise SystemExit(not met)


if __name__ == "__main__":
    main()
