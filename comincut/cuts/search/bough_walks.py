"""The path operations of one phase of the two-respecting search, and what their answers mean.

Each bough is a session, walked up from its leaf. Weights start at C, the cuts around subtrees.
The leaf adds infinity on its way to the root, each edge (y, x) at a vertex y adds -2w from x, and
then y asks from its parent. The batch serves both cases of the search:

- As it is, a vertex t that is no ancestor of y weighs ``C(t) - 2 w(y's subtree, t's subtree)``.
  Add C(y), and that is their cut. It can only have dropped at one of the session's operations.
- With all signs flipped, an ancestor t misses out on the amounts of the edges from y's subtree
  that leave its own. So its weight, less the sum of the amounts, plus C(y), is their cut.
"""

from comincut.cuts.search.one_respecting import INFINITE
from comincut.graphs.graph import ENDS, WEIGHT
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import LARGEST, Column, Table, first_of, pair, second_of
from comincut.storage.workspace import Workspace
from comincut.trees.minimum_path import ADDS, OPERATION_WIDTH, VERTEX, WHEN
from comincut.trees.minimum_prefix import AMOUNT, ANSWER, TIME
from comincut.trees.pruning import Pruning

APART, NESTED = 1, -1  # the two cases, as the sign of the batch's amounts


def walk_boughs(edges: Table, mirror: Table, boughs: Pruning, work: Workspace) -> Table:
    """The operations in time order, from the sorted edges in both directions. A scan."""
    operations = work.table(2 * len(edges) + 2 * len(boughs.size), OPERATION_WIDTH)
    count = _walk(edges, mirror, boughs.size, boughs.parent, boughs.survives, operations)
    return work.shrink(operations, count)


@kernel
def lightest_candidate(answers: Table, around: Column, case: int) -> tuple[int, int]:
    """The lightest cut that the answers show, and its vertex on a bough."""
    lightest, where = LARGEST, 0
    least = added = 0
    for i in range(len(answers)):
        step, answer = second_of(answers[at(i), TIME]), answers[at(i), ANSWER]
        if step == 0:
            least, added = answer, 0
        least, added = min(least, answer), added + answers[at(i), AMOUNT]
        if step and step % 2 == 0:
            y = len(around) - step // 2
            value = around[at(y)] + (least if case == APART else answer - added)
            if value < lightest:
                lightest, where = value, y
    return lightest, where


@inline
def _emit(operations: Table, row: int, vertex: int, when: int, amount: int) -> int:
    operations[at(row), VERTEX], operations[at(row), WHEN] = vertex, when
    operations[at(row), ADDS] = amount
    return row + 1


@inline
def _emit_edges(
    operations: Table, row: int, edges: Table, edge: int, y: int, when: int
) -> tuple[int, int]:
    """Step back to the edges at y and past them, with an operation for each."""
    while edge >= 0 and first_of(edges[at(edge), ENDS]) >= y:
        both = edges[at(edge), ENDS]
        if first_of(both) == y:
            row = _emit(operations, row, second_of(both), when, -2 * edges[at(edge), WEIGHT])
        edge -= 1
    return row, edge


@kernel
def _walk(
    edges: Table, mirror: Table, size: Column, parent: Column, survives: Column, operations: Table
) -> int:
    """The leaf is step 0. Vertex y asks at step 2 (n - y), and its edges come one step before."""
    n = len(size)
    row = session = 0
    forward = backward = len(edges) - 1
    for y in range(n - 1, 0, -1):
        if survives[at(y)]:
            continue
        if size[at(y)] == 1:
            session += 1
            row = _emit(operations, row, y, pair(session, 0), INFINITE)
        when = pair(session, 2 * (n - y))
        row, forward = _emit_edges(operations, row, edges, forward, y, when - 1)
        row, backward = _emit_edges(operations, row, mirror, backward, y, when - 1)
        row = _emit(operations, row, parent[at(y)], when, 0)
    return row
