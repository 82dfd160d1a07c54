"""The weighted families of Chekuri, Goldberg, Karger, Levine and Stein's study of 1997.

- ``noi``: half of all pairs. Each vertex joins a cluster at random, and an edge inside one is up to
  n times heavier than the others, or 300 times if there is only one cluster.
- ``pr``: a tenth of all pairs, and two equal halves in place of the clusters.
- ``weighted-cycles``: a regular graph in which each cycle has one weight of its own.
- ``bicycle-wheel``: a heavy rim, and two hubs that take its vertices in turn. All degrees are n.
- ``double-cycle``: a heavy cycle with two slightly lighter edges, and light edges that skip a
  vertex. Its minimum cut is just below the least degree.
"""

from comincut.graphs.families import Recipe
from comincut.graphs.graph import ENDS, WEIGHT, ends
from comincut.primitives.hashing import random_bits, subseed
from comincut.runtime.kernels import kernel
from comincut.runtime.records import Table, first_of, second_of
from comincut.storage.workspace import Workspace

_SPOKE = 2
_DENT = 3  # how much lighter the double cycle's two edges are


def reweigh(recipe: Recipe, edges: Table, seed: int, work: Workspace) -> None:
    """Give edges, in the order in which they were laid out, a weighted family's own weights."""
    n, (lightest, heaviest) = recipe.n, recipe.weight_range
    match recipe.family:
        case "noi" | "pr":
            clusters = recipe.clusters or 1 if recipe.family == "noi" else 0
            inside = lightest, heaviest * recipe.emphasis
            work.team.spread(_weigh_inside, len(edges), edges, clusters, *inside, seed)
        case "weighted-cycles":
            for first in range(0, len(edges), n):
                own = subseed(seed, first) % (heaviest - lightest + 1)
                edges[first : first + n, WEIGHT] = lightest + own
        case "bicycle-wheel":
            edges[: n - 2, WEIGHT], edges[n - 2 :, WEIGHT] = recipe.emphasis, _SPOKE
        case "double-cycle":
            edges[:n, WEIGHT] = recipe.emphasis
            edges[[0, n // 2], WEIGHT] -= _DENT


@kernel
def bicycle_wheel(start: int, stop: int, edges: Table, n: int) -> None:
    """The rim, then the spokes, then the axle."""
    rim = n - 2
    for i in range(start, stop):
        if i < rim:
            edges[i, ENDS] = ends(i, (i + 1) % rim)
        else:
            edges[i, ENDS] = ends(i - rim, rim + (i + i // (2 * rim)) % 2)


@kernel
def double_cycle(start: int, stop: int, edges: Table, n: int) -> None:
    """The cycle, then the edges that skip a vertex."""
    for i in range(start, stop):
        edges[i, ENDS] = ends(i % n, (i + 1 + i // n) % n)


@kernel
def _weigh_inside(
    start: int, stop: int, edges: Table, clusters: int, lightest: int, heaviest: int, key: int
) -> None:
    """With no `clusters`, the even and the odd vertices are the two halves."""
    for i in range(start, stop):
        u, v = first_of(edges[i, ENDS]), second_of(edges[i, ENDS])
        if clusters:
            u, v = random_bits(key, -1 - u), random_bits(key, -1 - v)
        if (u - v) % (clusters or 2) == 0:
            edges[i, WEIGHT] = lightest + random_bits(key, i) % (heaviest - lightest + 1)
