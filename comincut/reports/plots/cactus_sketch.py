"""A cactus that is small enough to draw, and where its nodes go."""

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Edge: TypeAlias = tuple[int, int, int | None]

MOST_NODES = 80
_LARGEST_KEPT = MOST_NODES // 5
_GAP = 1.2  # between two neighbours, in radii of a single vertex
_LARGEST_RADIUS = 6
_ROUNDS = 300


@dataclass(frozen=True)
class Sketch:
    """The `kept` nodes of a cactus. Each of the others is merged into a neighbour.

    `sizes` counts the vertices of each kept node, and `merged` says whether others went into it. A
    block lists the two nodes of a bridge or those around a cycle, the one nearest to node 0 first.
    """

    kept: list[int]
    sizes: NDArray[np.int64]
    merged: NDArray[np.bool_]
    blocks: list[list[int]]

    @staticmethod
    def of(sizes: list[int], edges: list[Edge]) -> "Sketch":
        """Its cuts are some of those of the whole cactus. Lone nodes are left out, not merged."""
        onward = [edge for edge in edges if edge[0] < edge[1]]
        kept = _worth_keeping(sizes, onward)
        if not edges:
            return Sketch(kept, np.take(sizes, kept), np.zeros(len(kept), bool), [])
        place = {node: i for i, node in enumerate(kept)}
        owner, blocks = [0] * len(sizes), defaultdict[object, list[int]](list)
        for one, other, cycle in onward:
            owner[other] = place.get(other, owner[one])
            if other in place:
                block = blocks[(other,) if cycle is None else cycle]
                block += [owner[other]] if block else [owner[one], owner[other]]
        totals = np.bincount(owner, sizes).astype(np.int64)
        return Sketch(kept, totals, np.bincount(owner) > 1, sorted(blocks.values()))

    @property
    def radii(self) -> Floats:
        """Areas go with sizes, or with a root of them where the largest would hide the rest."""
        power = min(0.5, np.log(_LARGEST_RADIUS) / np.log(max(2, self.sizes.max())))
        return np.where(self.sizes, self.sizes**power, 0.45)

    def positions(self) -> Floats:
        """Stress majorization, from a drawing in which nothing crosses."""
        if not self.blocks:
            return _spiral(self.radii)
        wanted, points = self._distances(), self._radial()
        weight = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
        solve = np.linalg.pinv(np.diag(weight.sum(1)) - weight)
        for _ in range(_ROUNDS):
            apart = np.linalg.norm(points[:, None] - points, axis=2)
            pull = weight * wanted / np.maximum(apart, 1e-9)
            points = solve @ (pull.sum(1)[:, None] * points - pull @ points)
        return points @ np.linalg.svd(points, full_matrices=False)[2].T  # the long way across

    def _distances(self) -> Floats:
        """Along bridges, and straight across each cycle as if it were a circle."""
        radii, count = self.radii, len(self.kept)
        crowd = np.bincount(np.concatenate(self.blocks))
        reach = np.maximum(1.3 * radii, 0.3 * crowd) + _GAP / 2
        wanted = np.where(np.eye(count), 0, np.inf)
        for block in self.blocks:
            along, around = np.cumsum(2 * reach[block]) - reach[block], 2 * reach[block].sum()
            chords = np.abs(np.sin(np.pi * (along[:, None] - along) / around))
            diameter = around / len(block) / np.sin(np.pi / len(block))
            wanted[np.ix_(block, block)] = diameter * chords
        for via in range(count):
            wanted = np.minimum(wanted, wanted[:, [via]] + wanted[via])
        return wanted

    def _radial(self) -> Floats:
        """Nodes are in preorder, so their numbers serve as angles."""
        depth = np.zeros(len(self.kept))
        for host, *others in self.blocks:
            depth[others] = depth[host] + 1
        angle = np.linspace(0, 2 * np.pi, len(depth), endpoint=False)
        return depth[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])


def _worth_keeping(sizes: list[int], onward: list[Edge]) -> list[int]:
    """The largest nodes, and an even sample of the rest that favours balanced cuts."""
    by_size = np.argsort(sizes, kind="stable")[::-1]
    if len(sizes) <= MOST_NODES:
        return list(range(len(sizes)))
    if not onward:
        return by_size[:MOST_NODES].tolist()
    beyond = list(sizes)
    for one, other, _ in reversed(onward):
        beyond[one] += beyond[other]
    share = np.cumsum(np.minimum(beyond, beyond[0] - np.array(beyond)) ** 0.5)
    marks = np.linspace(0, share[-1], MOST_NODES - _LARGEST_KEPT)
    largest = [node for node in by_size[:_LARGEST_KEPT].tolist() if sizes[node] > np.median(sizes)]
    return sorted({*np.searchsorted(share, marks).tolist(), *largest})


def _spiral(radii: Floats) -> Floats:
    """A sunflower's packing, with the largest disc in the middle."""
    order, points = np.argsort(-radii, kind="stable"), np.zeros((len(radii), 2))
    room = (radii[order] + _GAP / 2) ** 2
    far = np.sqrt(2 * (np.cumsum(room) - room)) + np.sqrt(room) * (np.arange(len(room)) > 0)
    angle = np.arange(len(room)) * np.pi * (3 - np.sqrt(5))
    points[order] = far[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    return points
