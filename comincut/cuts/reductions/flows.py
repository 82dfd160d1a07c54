"""Local flows: merge the vertices into one set, each once it is shown to be tied to the set.

A minimum cut separates some vertex from all that were merged before it. So it is enough to route
`best` units from each vertex to the set; if less fits, what the vertex still reaches is a lighter
cut. The flow is left in place: once its vertex is merged it is a circulation, which changes no cut,
and it leaves the next vertex of a ring a short way home.

Not every vertex has to be merged, after Matula. Call one covered if its edges to the set weigh as
much as the graph's heaviest edge. A side of covered vertices weighs at least the degree of any one
of them, since each other one has an edge out for what it keeps in. So the flows end once all the
rest are covered, which in a dense graph is soon.
"""

from dataclasses import dataclass

import numpy as np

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
from comincut.cuts.reductions.fringe import (
    BACK,
    BEST,
    EARNED,
    FRONT,
    HUB,
    NEXT,
    RETRY,
    SIDE,
    STATE_WORDS,
    STEPS,
    TAKEN,
    WAITING,
    begin,
    choose,
    drop_fringe,
    note_cost,
    pass_covered,
)
from comincut.graphs.adjacency import LINK, Adjacency, head_of, room_back
from comincut.graphs.contraction import Partition
from comincut.runtime.instructions import CACHED_ROWS, LOOKAHEAD, MASK_BITS, lowest_bit, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

FLOW_WORDS = NODE_WIDTH + TREE_WIDTH + 3  # of the heap, for each vertex

_FAIR_PRICE = 16  # steps for each arc of a merged vertex
_DOUBLING = 4  # steps for each vertex of the graph
_DEAR = 16  # times the fair price
_PATIENCE = 8  # steps for each arc of a vertex that is not covered, between tries to merge it


@dataclass(frozen=True)
class Flows:
    """One growth of a set, which can be stopped between two vertices and taken up again."""

    lists: Adjacency
    heaviest: int
    state: Column
    nodes: Table
    tree: Table
    queues: Table
    hints: Column | None

    @staticmethod
    def start(lists: Adjacency, best: int, heaviest: int, work: Workspace) -> "Flows":
        """No vertex's degree is below `best`, and no edge weighs more than `heaviest`."""
        n = len(lists.starts) - 1
        state, nodes = work.heap_array((STATE_WORDS,)), work.heap_array((n, NODE_WIDTH))
        tree, queues = work.heap_array((n, TREE_WIDTH)), work.heap_array((3, n))
        hints = None
        if n > CACHED_ROWS:
            hints = work.heap_array((n // HINT_BITS + 1,))
            hints.fill(0)
        begin(best, lists.starts, state, nodes, queues[1])
        return Flows(lists, heaviest, state, nodes, tree, queues, hints)

    def set_apart(self, components: Partition) -> None:
        """Look only for cuts inside the graph's components, by tying one vertex of each to the set.

        Comes before the first `run`.
        """
        _, roots = np.unique(components.label, return_index=True)
        first = self.queues[1, 0]
        roots[components.label[first]] = first
        self.nodes[roots, INLET] = self.best

    @property
    def are_done(self) -> bool:
        """Whether no cut is lighter than `best`."""
        return self.best == 0 or int(self.state[NEXT]) == len(self.nodes)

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
        return advance(*limits, self.heaviest, self.hints, *arrays)


@kernel
def advance(
    credit: int,
    budget: int,
    pause: int,
    heaviest: int,
    hints: Column | None,
    starts: Column,
    arcs: Table,
    state: Column,
    nodes: Table,
    tree: Table,
    order: Column,
    fringe: Column,
    lighter: Column,
) -> bool:
    """The kernel of `Flows.run`. The graph has an edge."""
    arrays = starts, arcs, nodes, tree
    while pass_covered(heaviest, state, nodes) < len(nodes) and state[BEST] > 0:
        before = state[STEPS]
        if before >= pause:
            return True
        v, is_random, is_try = state[NEXT], False, before >= state[RETRY]
        if not is_try:
            v, is_random = choose(hints, starts, arcs, state, nodes, fringe)
        demand, degree = state[BEST] - nodes[at(v), INLET], starts[v + 1] - starts[v]
        if state[TAKEN] and demand > 0 and not is_near(v, demand, starts, arcs, nodes):
            if is_try:
                state[RETRY] = before + _PATIENCE * degree
                continue
            nodes[at(v), INLET], steps, limit = 0, before, min(credit + state[EARNED], budget)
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
                drop_fringe(state, nodes, fringe)
        cost = state[STEPS] - before
        fair = _merge(v, starts, arcs, state, nodes, order, fringe, hints)
        note_cost(cost, fair, is_random, state)
    return False


@inline
def _merge(
    v: int,
    starts: Column,
    arcs: Table,
    state: Column,
    nodes: Table,
    order: Column,
    fringe: Column,
    hints: Column | None,
) -> int:
    """Merge v, and every vertex whose inlet then reaches the best cut. Returns their fair price."""
    best, back, done, scanned = state[BEST], state[BACK], state[TAKEN], 0
    order[at(done)], nodes[at(v), INLET], nodes[at(v), MARK] = v, 0, MERGED
    taken, full = done + 1, state[FRONT] + len(fringe)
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
                elif nodes[at(x), MARK] != WAITING and back < full:
                    fringe[at(back) % at(len(fringe))], nodes[at(x), MARK] = x, WAITING
                    back += 1
        done, scanned = done + 1, scanned + starts[at(v + 1)] - starts[at(v)]
    has_doubled = taken ^ state[TAKEN] > state[TAKEN] > 0
    hubless = HUB * (taken - state[TAKEN]) * (len(arcs) // len(nodes))
    fair = _FAIR_PRICE * min(scanned, hubless)
    state[TAKEN], state[BACK] = taken, back
    state[STEPS] += scanned
    state[EARNED] += fair + has_doubled * _DOUBLING * len(nodes)
    return fair


@inline
def _outward(first: int, stop: int, arcs: Table, nodes: Table) -> int:
    """Flag the arcs whose heads are not merged. With no branch, the heads' misses overlap."""
    flags = 0
    for arc in range(first, stop):
        flags |= (nodes[at(head_of(arcs[at(arc), LINK])), MARK] != MERGED) << arc - first
    return flags
