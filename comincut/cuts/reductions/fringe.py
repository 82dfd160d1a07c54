"""The state of a growing set of merged vertices, and which vertex the flows take next.

The set grows breadth first, which keeps paths short. But a dear vertex has turned the circulation
its own way, and the far side of the set would have to turn it back. So growth starts again there.
Where one vertex after another is dear, as many steps go to random ones, which shorten all paths.
"""

from comincut.cuts.reductions.augmenting import INLET, MARK, MERGED, is_near
from comincut.graphs.adjacency import LINK, carries, head_of, twin_of
from comincut.primitives.hashing import random_bits
from comincut.runtime.instructions import pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table

HUB = 16  # times the mean number of neighbours
WAITING = -1  # the MARK of a vertex in the fringe, unless a search has passed since
_STREAK = 4  # vertices in a row above the fair price, before a random one
_GAP = 3  # places in the fringe
_FEW, _ARCS_A_LINE = 64, 4

# The set is ``order[:TAKEN]``, and the lighter cut found is around ``lighter[:SIDE]``. The `fringe`
# is a ring, in use from FRONT up to BACK, whose first _HUBS places never lapse. All vertices below
# NEXT are merged or covered, and that one is tried at RETRY steps. The last _RUN vertices cost more
# than was fair, and _DEBT more than the random ones among them, of which the last cost _JUMP.
BEST, STEPS, TAKEN, SIDE, EARNED, FRONT, BACK, _HUBS, NEXT, RETRY, _RUN, _DEBT, _JUMP = range(13)
STATE_WORDS = 13


@kernel
def begin(best: int, starts: Column, state: Column, nodes: Table, fringe: Column) -> None:
    """Start at the vertex with most neighbours, so that a search that fails sees the smaller side.

    Hubs come next: until they are merged, they flood every search that meets them.
    """
    for field in range(STATE_WORDS):
        state[field] = 0
    state[BEST], state[RETRY], state[_JUMP] = best, 1, starts[len(nodes)] // 4
    hub, most, hubs = HUB * starts[len(nodes)] // len(nodes), 0, 1
    for v in range(len(nodes)):
        nodes[at(v), INLET] = nodes[at(v), MARK] = 0
        neighbours = starts[at(v + 1)] - starts[at(v)]
        if neighbours > most:
            fringe[0], most = v, neighbours
        if neighbours > hub:
            fringe[at(hubs)], hubs = v, hubs + 1
    state[BACK] = state[_HUBS] = hubs


@inline
def choose(
    hints: Column | None, starts: Column, arcs: Table, state: Column, nodes: Table, fringe: Column
) -> tuple[int, bool]:
    """The next vertex, and whether it was drawn at random, in proportion to its neighbours."""
    if state[_RUN] >= _STREAK and state[_DEBT] > state[_JUMP]:
        v = head_of(arcs[at(random_bits(0, state[TAKEN]) % len(arcs)), LINK])
        if nodes[at(v), MARK] != MERGED:
            return v, True
    while state[FRONT] < state[BACK]:
        if hints is not None:  # the graph is large
            _read_ahead(starts, arcs, state, nodes, fringe)
        v = fringe[at(state[FRONT] % len(fringe))]
        state[FRONT] += 1
        if nodes[at(v), MARK] != MERGED:
            return v, False
    return state[NEXT], False


@inline
def pass_covered(heaviest: int, state: Column, nodes: Table) -> int:
    """Move NEXT on, and return it. With flow, an inlet is at most twice the weight of its edges."""
    v = state[NEXT]
    while v < len(nodes) and (
        nodes[at(v), MARK] == MERGED or 2 * heaviest <= nodes[at(v), INLET] < state[BEST]
    ):
        v += 1
    state[NEXT] = v
    return v


@inline
def _read_ahead(starts: Column, arcs: Table, state: Column, nodes: Table, fringe: Column) -> None:
    """Start to load the surroundings of the vertices to come, one link further at each place."""
    front = state[FRONT] % len(fringe)
    if min(state[BACK] - state[FRONT], len(fringe) - front) <= 4 * _GAP:
        return
    prefetch(starts, fringe[at(front + 4 * _GAP)])
    prefetch(nodes, fringe[at(front + 4 * _GAP)])
    soon = _first_arcs(fringe[at(front + 3 * _GAP)], starts, nodes)
    for arc in range(soon.start, soon.stop + _ARCS_A_LINE - 1, _ARCS_A_LINE):
        prefetch(arcs, min(arc, soon.stop - 1))
    for arc in _first_arcs(fringe[at(front + 2 * _GAP)], starts, nodes):
        prefetch(nodes, head_of(arcs[at(arc), LINK]))
        if carries(arcs[at(arc), LINK]):
            prefetch(arcs, twin_of(arcs[at(arc), LINK]))
    v = fringe[at(front + _GAP)]
    demand = state[BEST] - nodes[at(v), INLET]
    if nodes[at(v), MARK] == MERGED or is_near(v, demand, starts, arcs, nodes):
        return
    for arc in _first_arcs(v, starts, nodes):
        x = head_of(arcs[at(arc), LINK])
        is_merged = nodes[at(x), MARK] == MERGED
        prefetch(arcs, pick(is_merged, arc, twin_of(arcs[at(arc), LINK])))
        prefetch(starts, pick(is_merged, v, x))


@inline
def _first_arcs(v: int, starts: Column, nodes: Table) -> range:
    """A few of a vertex's arcs, or none if it is merged."""
    first, stop = starts[at(v)], min(starts[at(v + 1)], starts[at(v)] + _FEW)
    return range(first, pick(nodes[at(v), MARK] == MERGED, first, stop))


@inline
def drop_fringe(state: Column, nodes: Table, fringe: Column) -> None:
    """Forget the vertices that are waiting, but for hubs."""
    while state[BACK] > max(state[FRONT], state[_HUBS]):
        state[BACK] -= 1
        v = fringe[at(state[BACK] % len(fringe))]
        if nodes[at(v), MARK] == WAITING:
            nodes[at(v), MARK] = 0


@inline
def note_cost(cost: int, fair: int, is_random: bool, state: Column) -> None:
    """Record the steps that the last vertex took."""
    if is_random:
        state[_DEBT], state[_JUMP] = state[_DEBT] - cost, cost
    elif cost > fair:
        state[_RUN], state[_DEBT] = state[_RUN] + 1, state[_DEBT] + cost
    else:
        state[_RUN] = state[_DEBT] = 0
