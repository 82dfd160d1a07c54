"""Each stage's cache misses in a trial, from the sorts, merges and scans that its code makes.

A stage's cost is right up to one constant, which is left to be fitted.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from comincut.graphs.spanning_forest import _BASE_CASE
from comincut.simulator.cache import Cache
from comincut.simulator.experiment.costs import Costs
from comincut.trees.minimum_path import _LANE_PER_VERTEX, _LANES_A_HAND, _SHORTEST_LANE
from comincut.trees.minimum_prefix import STREAM_WIDTH
from comincut.trees.path_merges import OPERATION_WIDTH


def stage_costs(n: int, m: int, trees: int, cache: Cache, flat: bool = False) -> dict[str, float]:
    """The misses of packing as the paper does, and searching `trees` trees, with unit weights.

    A `flat` graph lies on a plane or a torus, so it keeps at most three edges a vertex as it is
    contracted. Any other keeps as many as a random graph would.
    """
    model = _Model(cache.M, n, m, flat)
    phases = list(model.shrinking(m, 2, math.sqrt(n)))
    a_tree = {
        "packing": model.packing(),
        "rooting": model.rooting(),
        "one-respecting": model.one_respecting(),
        "batch building": sum(model.batch_building(*phase) for phase in phases),
        "minimum path": sum(model.minimum_path(*phase) for phase in phases),
        "contraction": model.contract(m) + sum(model.contract(edges) for _, edges in phases),
    }
    costs = {stage: trees * cost for stage, cost in a_tree.items()}
    costs["other"] = 2 * model.sort(m) + 9 * model.scan(m)
    return {stage: cost / cache.B for stage, cost in costs.items()}


@dataclass(frozen=True)
class _Model(Costs):
    n: int
    m: int
    flat: bool

    def shrinking(self, m: float, factor: int, last: float) -> Iterator[tuple[float, float]]:
        """The vertices and edges of each round, if a round divides the vertices by `factor`."""
        left = float(self.n)
        while left > last:
            edges, pairs = m - (self.n - left), left**2 / 2
            yield left, min(edges, 3 * left) if self.flat else -pairs * math.expm1(-edges / pairs)
            left /= factor

    def contract(self, edges: float) -> float:
        return 2 * self.sort(edges) + 5 * self.scan(edges)

    def mirror(self, edges: float) -> float:
        """Sorting the edges by their second ends, and reading them in both directions."""
        return self.sort(edges) + 4 * self.scan(edges)

    def packing(self) -> float:
        """The m / n spanning trees of the skeleton that add one to each edge's load."""
        n, m = self.n, min(self.m, self.n * math.log2(self.n))
        light = m if m <= 3 * n else 2 * n
        tree = sum(self.boruvka(*sizes) for sizes in self.shrinking(light, 4, _BASE_CASE))
        if light < m:  # the other edges are renamed, and turn out to be loops
            tree += self.sort(m) + 3 * self.scan(m)
        return m / n * (tree + 2 * self.scan(m) + 2 * self.scan(light) + self.sort(n, 1))

    def boruvka(self, vertices: float, edges: float) -> float:
        jumps = 3 * self.sort(vertices, 1) + 12 * self.scan(vertices, 1)
        return self.mirror(edges) + jumps + self.contract(edges)

    def rooting(self) -> float:
        """The Euler tour, and list ranking, which keeps three quarters of the arcs a round."""
        arcs = links = 2.0 * self.n
        cost = self.sort(arcs, 1) + 3 * self.sort(arcs) + 4 * self.sort(self.n)
        while links > _BASE_CASE:
            cost += 3 * self.sort(links / 4) + 7 * self.scan(links)
            links *= 3 / 4
        return cost + 16 * self.scan(arcs)

    def one_respecting(self) -> float:
        rows = self.m + self.n
        sums = self.merges(rows) + 4 * self.scan(rows)
        return self.contract(self.m) + sums + 2 * self.sort(self.n) + 8 * self.scan(self.n)

    def batch_building(self, vertices: float, edges: float) -> float:
        walk = 2 * self.scan(edges) + self.scan(edges + vertices, OPERATION_WIDTH)
        return self.mirror(edges) + walk

    def minimum_path(self, vertices: float, edges: float) -> float:
        """Half of the vertices are on boughs. A lane ends with the session that fills it."""
        operations, sessions = edges + vertices, max(1, vertices**2 / self.n / 3)
        lane = max(_SHORTEST_LANE, min(_LANE_PER_VERTEX * vertices, operations / _LANES_A_HAND))
        lane = min(operations, lane + operations / sessions)
        # A merge copies its first run out, and then reads both again to enter the path above.
        merges = 2 * self.merges(lane, STREAM_WIDTH) + 2 * self.scan(lane, STREAM_WIDTH)
        a_lane = self.sort_in_place(lane, OPERATION_WIDTH) + merges + self.scan(vertices)
        return operations / lane * a_lane + 2 * self.scan(operations, OPERATION_WIDTH)
