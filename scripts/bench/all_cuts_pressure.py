"""Find the most balanced cut of a graph whose file is larger than the memory left. Linux only.

The graph is a ring of random communities with shuffled ids, so any two links make a minimum cut.
"""

import tempfile
from contextlib import nullcontext
from pathlib import Path

import click
import numpy as np
from ballast import ballast
from measuring import verdict
from pressure import EDGE_BYTES, evict
from watching import watch_solve

from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, canonical
from comincut.io.loaded import LoadedGraph
from comincut.io.write import write_graph
from comincut.sizes import parse_size
from comincut.storage.workspace import Workspace, default_folder

COMMUNITIES = 101
CYCLES = 16  # through each community


def write_ring(path: Path, file_bytes: float) -> list[int]:
    """Returns the sizes of the most balanced cut's sides."""
    rng, size = np.random.default_rng(0), int(file_bytes / EDGE_BYTES / CYCLES / COMMUNITIES)
    members = rng.permutation(size * COMMUNITIES).reshape(COMMUNITIES, size)
    tours = [members[:, 0], *(community for community in members for _ in range(CYCLES))]
    with Workspace(threads=2) as work:
        edges, row = work.table(sum(map(len, tours)), EDGE_WIDTH), 0
        edges[:, WEIGHT] = 1
        for tour in map(rng.permutation, tours):
            u, v = tour, np.roll(tour, 1)
            edges[row : row + len(tour), ENDS] = np.minimum(u, v) << 32 | np.maximum(u, v)
            row += len(tour)
        write_graph(LoadedGraph.of(canonical(members.size, edges, work)), path, work)
    return [COMMUNITIES // 2 * size, (COMMUNITIES + 1) // 2 * size]


@click.command(help=__doc__)
@click.option("--memory", default="768MiB", show_default=True, help="What the ballast leaves.")
@click.option("--no-ballast", is_flag=True, help="Only plan for that much, as a quick trial.")
def main(memory: str, no_ballast: bool) -> None:
    left = parse_size(memory)
    options = ("--balanced", *(("--memory", memory) if no_ballast else ()))
    with tempfile.TemporaryDirectory(dir=default_folder()) as folder:
        path = Path(folder, "ring.h5")
        write_ring(path, 1 << 24)
        watch_solve(path, "--balanced", "--memory", "4MiB")  # compile first
        sides = write_ring(path, 1.3 * left)
        evict(path)
        with nullcontext() if no_ballast else ballast(left):
            run = watch_solve(path, *options)
        print(f"sides {run.result['side_sizes']}, {run}")
        if (run.result["value"], sorted(run.result["side_sizes"])) != (2, sides):
            raise SystemExit(f"the cut should weigh 2, with sides {sides}")
        ratio = path.stat().st_size / left
    raise SystemExit(not verdict("the file's size over the memory left", ratio, 1))


if __name__ == "__main__":
    main()
