"""The path operations of one phase of the two-respecting search, and what their answers mean.

Each bough is a session, walked up from its leaf. Weights start at C, the cuts around subtrees.
The leaf adds infinity on its way to the root, each edge (y, x) at a vertex y adds -2w from x, and
then y asks from its parent. The two copies of the weights serve the two cases of the search:

- In the first, a vertex t that is no ancestor of y weighs ``C(t) - 2 w(y's subtree, t's subtree)``.
  Add C(y), and that is their cut. It can only have dropped at one of the session's edges.
- In the second, with all signs flipped, an ancestor t misses out on the amounts of the edges from
  y's subtree that leave its own. So its weight, plus the sum of the amounts and C(y), is their cut.
"""

from itertools import accumulate

from comincut.cuts.search.one_respecting import INFINITE
from comincut.graphs.graph import ENDS, WEIGHT
from comincut.primitives.runs import FIRST_HALF, first_at_least, whole_runs
from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, pair, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace
from comincut.trees.minimum_path import Batch
from comincut.trees.path_merges import ADDED, ADDS, LEAST, OPERATION_WIDTH, VERTEX, WHEN
from comincut.trees.pruning import Pruning

_WALKS_A_HELPER = 7  # even shares of the vertices have very uneven shares of the work


def walk_boughs(edges: Table, mirror: Table, boughs: Pruning, work: Workspace) -> Batch:
    """The operations in time order, from the edges in both directions, by first end. A scan."""
    tree = boughs.size, boughs.parent, boughs.survives
    walks, hands = [], work.team.hands_for(2 * len(edges))
    for low, high in reversed(split(len(boughs.size), 1 + _WALKS_A_HELPER * (hands - 1))):
        walks.append((low, high, _starting(edges, low, high), _starting(mirror, low, high), *tree))
    starts = [0, *accumulate(work.team.run(_count_operations, walks))]
    batch = work.table(starts.pop(), OPERATION_WIDTH)
    work.team.run(_walk, [(*walk, batch[row:]) for walk, row in zip(walks, starts, strict=True)])
    return batch


def lightest_candidate(results: Table, around: Column, work: Workspace) -> tuple[int, int]:
    """The lightest cut that a batch's results show, and its vertex on a bough. A scan."""
    shares = whole_runs(results, FIRST_HALF, work, WHEN)
    return min(work.team.run(_lightest, [(results[start:stop], around) for start, stop in shares]))


def _starting(edges: Table, low: int, high: int) -> Table:
    start = first_at_least(edges, ENDS, pair(low, 0), 0)
    return edges[start : first_at_least(edges, ENDS, pair(high, 0), start)]


@kernel
def _lightest(results: Table, around: Column) -> tuple[int, int]:
    """Of equals, the least vertex, so that it does not matter how the results are shared out."""
    lightest, where, apart = LARGEST, 0, INFINITE
    for i in range(len(results)):
        step, least = second_of(results[at(i), WHEN]), results[at(i), LEAST]
        apart = pick(step == 0, INFINITE, pick(step & 1 == 1, min(apart, least), apart))
        if step and step & 1 == 0:
            y = len(around) - step // 2
            value = around[at(y)] + min(apart, least + results[at(i), ADDED])
            if value <= lightest:
                lightest, where = value, y
    return lightest, where


@kernel
def _count_operations(
    low: int, high: int, edges: Table, mirror: Table, size: Column, _: Column, survives: Column
) -> int:
    count = 0
    for y in range(low, high):
        count += (1 - survives[at(y)]) * (1 + (size[at(y)] == 1))
    for direction in (edges, mirror):
        for i in range(len(direction)):
            count += 1 - survives[at(first_of(direction[at(i), ENDS]))]
    return count


@inline
def _emit(batch: Batch, row: int, vertex: int, when: int, amount: int) -> int:
    batch[at(row), VERTEX], batch[at(row), WHEN], batch[at(row), ADDS] = vertex, when, amount
    return row + 1


@inline
def _emit_edges(
    batch: Batch, row: int, edges: Table, edge: int, y: int, when: int
) -> tuple[int, int]:
    """Step back to the edges at y and past them, with an operation for each."""
    while edge >= 0 and first_of(edges[at(edge), ENDS]) >= y:
        both = edges[at(edge), ENDS]
        if first_of(both) == y:
            row = _emit(batch, row, second_of(both), when, -2 * edges[at(edge), WEIGHT])
        edge -= 1
    return row, edge


@kernel
def _walk(
    low: int,
    high: int,
    edges: Table,
    mirror: Table,
    size: Column,
    parent: Column,
    survives: Column,
    batch: Batch,
) -> None:
    """A leaf v starts session n - v. Vertex y asks at step 2 (n - y), just after its edges."""
    n, row, leaf = len(size), 0, max(0, high - 1)
    while size[at(leaf)] > 1:
        leaf += 1
    forward, backward = len(edges) - 1, len(mirror) - 1
    for y in range(high - 1, low - 1, -1):
        if survives[at(y)]:
            continue
        if size[at(y)] == 1:
            leaf = y
            row = _emit(batch, row, y, pair(n - leaf, 0), INFINITE)
        when = pair(n - leaf, 2 * (n - y))
        row, forward = _emit_edges(batch, row, edges, forward, y, when - 1)
        row, backward = _emit_edges(batch, row, mirror, backward, y, when - 1)
        row = _emit(batch, row, parent[at(y)], when, 0)
