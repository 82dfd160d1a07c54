"""Local flows: merge the vertices into one set, each once it is shown to be tied to the set.

A minimum cut separates some vertex from all that were merged before it. So it is enough to route
`best` units from each vertex to the set; if less fits, what the vertex still reaches is a lighter
cut. The flow is left in place: once its vertex is merged it is a circulation, which changes no cut,
and it leaves the next vertex of a ring a short way home.

The set grows breadth first, which keeps paths short. But a dear vertex has turned the circulation
its own way, and the far side of the set would have to turn it back. So growth starts again there.
Where one vertex after another is dear, as many steps go to random ones, which shorten all paths.
"""

from dataclasses import dataclass

from comincut.cuts.reductions.augmenting import (
    HINT_BITS,
    INLET,
    MARK,
    MERGED,
    NODE_WIDTH,
    TREE_WIDTH,
    VERTEX,
    hint_at,
    is_near,
    route,
)
from comincut.cuts.reductions.flooding import flood
from comincut.graphs.adjacency import (
    LINK,
    Adjacency,
    carries,
    head_of,
    room_back,
    twin_of,
)
from comincut.primitives.hashing import random_bits
from comincut.runtime.instructions import LOOKAHEAD, MASK_BITS, lowest_bit, pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

FLOW_WORDS = NODE_WIDTH + TREE_WIDTH + 3  # of the heap, for each vertex

_FAIR_PRICE = 16  # steps for each arc of a merged vertex
_DOUBLING = 4  # steps for each vertex of the graph
_DEAR = 16  # times the fair price
_STREAK = 4  # vertices in a row above the fair price, before a random one
_HUB = 16  # times the mean number of neighbours
_GAP, _ARCS_A_LINE = 3, 4
_CACHED = 1 << 15  # vertices: on more, hints pay, and so does fetching the next ones early
_WAITING = -1  # the MARK of a vertex in the fringe, unless a search has passed since

# What `advance` keeps between calls. The set is ``order[:TAKEN]``, and the lighter cut found is
# around ``lighter[:SIDE]``. The `fringe` is a ring, in use from _FRONT up to _BACK, whose first
# _HUBS places never lapse. All vertices below _NEXT are merged. The last _RUN vertices cost more
# than was fair, and _DEBT more than the random ones among them, of which the last cost _JUMP.
BEST, STEPS, TAKEN, SIDE, _EARNED, _FRONT, _BACK, _HUBS, _NEXT, _RUN, _DEBT, _JUMP = range(12)
STATE_WORDS = 12


@dataclass(frozen=True)
class Flows:
    """One growth of a set, which can be stopped between two vertices and taken up again."""

    lists: Adjacency
    state: Column
    nodes: Table
    tree: Table
    queues: Table
    hints: Column

    @staticmethod
    def start(lists: Adjacency, best: int, work: Workspace) -> "Flows":
        n = len(lists.starts) - 1
        state, nodes = work.heap_array((STATE_WORDS,)), work.heap_array((n, NODE_WIDTH))
        tree, queues = work.heap_array((n, TREE_WIDTH)), work.heap_array((3, n))
        hints = work.heap_array((n // HINT_BITS + 1,)) if n > _CACHED else state[:0]
        hints.fill(0)
        begin(best, lists.starts, state, nodes, queues[1])
        return Flows(lists, state, nodes, tree, queues, hints)

    @property
    def steps(self) -> int:
        return int(self.state[STEPS])

    @property
    def best(self) -> int:
        return int(self.state[BEST])

    @property
    def merged(self) -> Column:
        """Vertices that no cut lighter than `best` separates."""
        return self.queues[0, : self.state[TAKEN]]

    @property
    def lighter(self) -> Column:
        """One side of a cut that weighs `best`, or nothing if the first bound stands."""
        return self.queues[2, : self.state[SIDE]]

    def run(self, credit: int, budget: int, steps: int) -> bool:
        """Merge vertices for about so many `steps`, and return whether there is more to do.

        In all it may take `credit` steps more than a fair price, and never more than `budget`. A
        small set is far from every vertex, so each doubling of it earns a few steps a vertex too.
        """
        lists, limits = self.lists, (credit, budget, self.steps + steps)
        arrays = lists.starts, lists.arcs, self.state, self.nodes, self.tree, *self.queues
        return advance(*limits, self.hints, *arrays)


@kernel
def begin(best: int, starts: Column, state: Column, nodes: Table, fringe: Column) -> None:
    """Start at the vertex with most neighbours, so that a search that fails sees the smaller side.

    Hubs come next: until they are merged, they flood every search that meets them.
    """
    for field in range(STATE_WORDS):
        state[field] = 0
    state[BEST], state[_JUMP] = best, starts[len(nodes)] // 4
    hub, most, hubs = _HUB * starts[len(nodes)] // len(nodes), 0, 1
    for v in range(len(nodes)):
        nodes[at(v), INLET] = nodes[at(v), MARK] = 0
        neighbours = starts[at(v + 1)] - starts[at(v)]
        if neighbours > most:
            fringe[0], most = v, neighbours
        if neighbours > hub:
            fringe[at(hubs)], hubs = v, hubs + 1
    state[_BACK] = state[_HUBS] = hubs


@kernel
def advance(
    credit: int,
    budget: int,
    pause: int,
    hints: Column,
    starts: Column,
    arcs: Table,
    state: Column,
    nodes: Table,
    tree: Table,
    order: Column,
    fringe: Column,
    lighter: Column,
) -> bool:
    """The kernel of `Flows.run`. The graph has an edge at every vertex."""
    arrays = starts, arcs, nodes, tree
    while state[TAKEN] < len(nodes) and state[BEST] > 0:
        before = state[STEPS]
        if before >= pause:
            return True
        v, is_random = _choose(starts, arcs, state, nodes, fringe, len(hints) > 0)
        demand, degree = state[BEST] - nodes[at(v), INLET], starts[v + 1] - starts[v]
        nodes[at(v), INLET] = 0
        if state[TAKEN] and demand > 0 and not is_near(v, demand, starts, arcs, nodes):
            steps, limit = before, min(credit + state[_EARNED], budget)
            while True:
                demand, side, steps = route(v, demand, steps, limit, *arrays, hints)
                if side or not demand or steps > limit:
                    break
                spent = steps - before
                demand, steps = flood(v, demand, spent, steps, limit, *arrays)
            state[STEPS] = steps
            if steps > limit:
                return False
            if demand:
                state[BEST], state[SIDE] = state[BEST] - demand, side
                for i in range(side):
                    lighter[at(i)] = tree[at(i), VERTEX]
            if steps - before > _DEAR * _FAIR_PRICE * degree:
                _drop_fringe(state, nodes, fringe)
        cost = state[STEPS] - before
        fair = _merge(v, starts, arcs, state, nodes, order, fringe, hints)
        if is_random:
            state[_DEBT], state[_JUMP] = state[_DEBT] - cost, cost
        elif cost > fair:
            state[_RUN], state[_DEBT] = state[_RUN] + 1, state[_DEBT] + cost
        else:
            state[_RUN] = state[_DEBT] = 0
    return False


@inline
def _choose(
    starts: Column, arcs: Table, state: Column, nodes: Table, fringe: Column, is_large: bool
) -> tuple[int, bool]:
    """The next vertex, and whether it was drawn at random, in proportion to its neighbours."""
    if state[_RUN] >= _STREAK and state[_DEBT] > state[_JUMP]:
        v = head_of(arcs[at(random_bits(0, state[TAKEN]) % len(arcs)), LINK])
        if nodes[at(v), MARK] != MERGED:
            return v, True
    while state[_FRONT] < state[_BACK]:
        if is_large:
            _read_ahead(starts, arcs, state, nodes, fringe)
        v = fringe[at(state[_FRONT] % len(fringe))]
        state[_FRONT] += 1
        if nodes[at(v), MARK] != MERGED:
            return v, False
    while nodes[state[_NEXT], MARK] == MERGED:
        state[_NEXT] += 1
    return state[_NEXT], False


@inline
def _read_ahead(starts: Column, arcs: Table, state: Column, nodes: Table, fringe: Column) -> None:
    """Start to load the surroundings of the vertices to come, one link further at each place."""
    front = state[_FRONT] % len(fringe)
    if min(state[_BACK] - state[_FRONT], len(fringe) - front) <= 4 * _GAP:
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
    first, stop = starts[at(v)], min(starts[at(v + 1)], starts[at(v)] + MASK_BITS + 1)
    return range(first, pick(nodes[at(v), MARK] == MERGED, first, stop))


@inline
def _drop_fringe(state: Column, nodes: Table, fringe: Column) -> None:
    while state[_BACK] > max(state[_FRONT], state[_HUBS]):
        state[_BACK] -= 1
        v = fringe[at(state[_BACK] % len(fringe))]
        if nodes[at(v), MARK] == _WAITING:
            nodes[at(v), MARK] = 0


@inline
def _merge(
    v: int,
    starts: Column,
    arcs: Table,
    state: Column,
    nodes: Table,
    order: Column,
    fringe: Column,
    hints: Column,
) -> int:
    """Merge v, and every vertex whose inlet then reaches the best cut. Returns their fair price."""
    best, back, done, scanned = state[BEST], state[_BACK], state[TAKEN], 0
    order[at(done)], nodes[at(v), INLET], nodes[at(v), MARK] = v, 0, MERGED
    taken, full = done + 1, state[_FRONT] + len(fringe)
    while done < taken < len(nodes):
        v = order[at(done)]
        prefetch(starts, order[at(min(done + LOOKAHEAD, taken - 1))])
        prefetch(arcs, starts[at(order[at(min(done + LOOKAHEAD // 2, taken - 1))])])
        for first in range(starts[at(v)], starts[at(v + 1)], MASK_BITS):
            outward = _outward(first, min(first + MASK_BITS, starts[at(v + 1)]), arcs, nodes)
            while outward:
                arc, outward = first + lowest_bit(outward), outward & outward - 1
                x = head_of(arcs[at(arc), LINK])
                inlet = nodes[at(x), INLET] = nodes[at(x), INLET] + room_back(arcs, arc)
                hint_at(x, hints)
                if inlet >= best:
                    order[at(taken)], nodes[at(x), INLET], nodes[at(x), MARK] = x, 0, MERGED
                    taken += 1
                elif nodes[at(x), MARK] != _WAITING and back < full:
                    fringe[at(back) % at(len(fringe))], nodes[at(x), MARK] = x, _WAITING
                    back += 1
        done, scanned = done + 1, scanned + starts[at(v + 1)] - starts[at(v)]
    has_doubled = taken ^ state[TAKEN] > state[TAKEN] > 0
    hubless = _HUB * (taken - state[TAKEN]) * (len(arcs) // len(nodes))
    fair = _FAIR_PRICE * min(scanned, hubless)
    state[TAKEN], state[_BACK] = taken, back
    state[STEPS] += scanned
    state[_EARNED] += fair + has_doubled * _DOUBLING * len(nodes)
    return fair


@inline
def _outward(first: int, stop: int, arcs: Table, nodes: Table) -> int:
    """Flag the arcs whose heads are not merged. With no branch, the heads' misses overlap."""
    flags = 0
    for arc in range(first, stop):
        flags |= (nodes[at(head_of(arcs[at(arc), LINK])), MARK] != MERGED) << arc - first
    return flags
