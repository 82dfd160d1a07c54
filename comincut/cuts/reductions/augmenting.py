"""Routing flow from one vertex to a set of merged vertices, by searches that stay near it.

The set is never scanned. Each vertex outside it has an INLET instead: the room on all its arcs into
the set. So a search ends as soon as it has met enough inlets, and then fills them all at once.

Most of a search is its last level, where only inlets matter. In a large graph a vertex's row is a
cache miss, so `hints` has a bit for each vertex that has had an inlet. A search first probes a
vertex's arcs for those, and takes in its other neighbours only once it must go further. A small
graph has `None` for hints, and Numba then compiles none of this.
"""

from comincut.graphs.adjacency import LINK, ROOM, head_of, prefetch_arcs, send, twin_of
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import LARGEST, NONE, Column, Table

# A row of `nodes`. A search passes only vertices whose MARK is less than its own stamp.
INLET, MARK = 0, 1
NODE_WIDTH = 2
MERGED, STRANDED = LARGEST, LARGEST - 1

# A row of a search's `tree`. WIDTH is the least room on the way to the vertex.
VERTEX, PARENT, ARC, WIDTH, GAIN = range(5)
TREE_WIDTH = 5

HINT_BITS = 64  # in a word
_PROBES = 4  # arcs that one step probes
_FEW_WAYS = 3  # searches from one vertex, whose waits for memory are not worth overlapping
_MOST_TRIES = 4  # searches beyond one arc
_PATIENCE = 4  # a search goes on for this many times the steps that its first inlet took


@inline
def hint_at(v: int, hints: Column | None) -> None:
    """Note that v has an inlet."""
    if hints is not None:
        hints[at(v) // at(HINT_BITS)] |= 1 << v % HINT_BITS


@inline
def _is_hinted(v: int, hints: Column) -> bool:
    return hints[at(v) // at(HINT_BITS)] >> v % HINT_BITS & 1 != 0


@inline
def is_near(v: int, demand: int, starts: Column, arcs: Table, nodes: Table) -> bool:
    """Whether `demand` fits through the inlets of v's neighbours."""
    for arc in range(starts[at(v)], starts[at(v + 1)]):
        inlet = nodes[at(head_of(arcs[at(arc), LINK])), INLET]
        demand -= min(arcs[at(arc), ROOM], inlet)
        if demand <= 0:
            return True
    return False


@inline
def route(
    v: int,
    demand: int,
    steps: int,
    limit: int,
    starts: Column,
    arcs: Table,
    nodes: Table,
    tree: Table,
    hints: Column | None,
) -> tuple[int, int, int]:
    """Send `demand` from v. Returns what is left of it, a number of vertices, and the new `steps`.

    If some is left, that many rows of `tree` are all that v still reaches. The number is 0 if the
    searches gave up, past `limit` or for carrying too little. The steps serve as their stamps.
    `hints` may be wrong: that changes the way that the flow takes, and nothing else.
    """
    first, last, ways = starts[at(v)], starts[at(v + 1)], 0
    for arc in range(first, last):
        x = head_of(arcs[at(arc), LINK])
        amount = min(arcs[at(arc), ROOM], nodes[at(x), INLET], demand)
        if amount < arcs[at(arc), ROOM] and nodes[at(x), MARK] != MERGED:
            prefetch_arcs(starts, arcs, x)
            ways += 1
        if amount > 0:
            send(arcs, arc, amount)
            nodes[at(x), INLET] -= amount
            demand -= amount
    if hints is not None and demand > 0 and ways > _FEW_WAYS and last - first <= LOOKAHEAD:
        _scout(v, starts, arcs, nodes, hints)
    tree[0, VERTEX], nodes[at(v), MARK], stranded = v, STRANDED, 1
    arc, tries, steps = first, 0, steps + last - first
    while demand > 0 and arc < last and steps <= limit:
        x, wanted = head_of(arcs[at(arc), LINK]), min(arcs[at(arc), ROOM], demand)
        if wanted == 0 or nodes[at(x), MARK] >= STRANDED:
            arc, tries = arc + 1, 0
            continue
        if tries == _MOST_TRIES:
            break
        tries += 1
        end, found, steps = _search(
            arc, wanted, stranded, steps + 1, limit, starts, arcs, nodes, tree, hints
        )
        if found:
            demand -= _fill(wanted, stranded, end, arcs, nodes, tree)
        else:  # no later path leads through these either
            for i in range(stranded, end):
                nodes[at(tree[at(i), VERTEX]), MARK] = STRANDED
            stranded = end
    for i in range(stranded):
        nodes[at(tree[at(i), VERTEX]), MARK] = 0
    return demand, stranded if arc == last and steps <= limit else 0, steps


@inline
def _scout(v: int, starts: Column, arcs: Table, nodes: Table, hints: Column) -> None:
    """Start to load what all of v's searches need first, so that they do not each wait for it."""
    for entry in range(starts[at(v)], starts[at(v + 1)]):
        x, is_close = head_of(arcs[at(entry), LINK]), False
        if not arcs[at(entry), ROOM] or nodes[at(x), MARK] == MERGED:
            continue
        first, stop = starts[at(x)], min(starts[at(x + 1)], starts[at(x)] + LOOKAHEAD)
        for arc in range(first, stop):
            z = head_of(arcs[at(arc), LINK])
            is_end = _is_hinted(z, hints) & (z != v)
            prefetch(nodes, pick(is_end, z, x))
            prefetch(arcs, pick(is_end, twin_of(arcs[at(arc), LINK]), arc))
            is_close |= is_end
        for arc in range(first, pick(is_close, first, stop)):
            prefetch(nodes, head_of(arcs[at(arc), LINK]))
            prefetch(starts, head_of(arcs[at(arc), LINK]))


@inline
def _search(
    entry: int,
    wanted: int,
    root: int,
    steps: int,
    limit: int,
    starts: Column,
    arcs: Table,
    nodes: Table,
    tree: Table,
    hints: Column | None,
) -> tuple[int, int, int]:
    """Grow a breadth-first tree beyond an arc, in the rows from `root` on.

    Returns where the rows end, about how much they take in, and the new `steps`. A vertex's MARK is
    the stamp plus its place in the tree, which is less than the steps that the search takes.
    """
    stamp, x = steps - root, head_of(arcs[at(entry), LINK])
    found = nodes[at(x), INLET]
    _plant(tree, root, x, NONE, entry, wanted, found)
    nodes[at(x), MARK] = stamp + root
    grown, probed, end, deadline = root, root, root + 1, LARGEST
    while grown < end and found < wanted and steps < deadline and steps <= limit:
        # A wide search keeps some rows in hand, to load their arcs early.
        is_probe = hints is not None and end - probed > min(LOOKAHEAD, (probed - root) // 2)
        i = pick(is_probe, probed, grown)
        y, width = tree[at(i), VERTEX], tree[at(i), WIDTH]
        if is_probe:
            _read_arcs_ahead(i, end, starts, arcs, tree)
            steps += (starts[at(y + 1)] - starts[at(y)]) // _PROBES
        else:
            read_ahead(i, end, starts, arcs, nodes, tree)
        for arc in range(starts[at(y)], starts[at(y + 1)]):
            z, through = head_of(arcs[at(arc), LINK]), min(arcs[at(arc), ROOM], width)
            if hints is not None and is_probe and not _is_hinted(z, hints):
                continue
            steps += 1
            place = nodes[at(z), MARK] - stamp
            if place < root:
                if through > 0:
                    inlet = nodes[at(z), INLET]
                    _plant(tree, end, z, i, arc, through, inlet)
                    nodes[at(z), MARK] = stamp + end
                    prefetch(starts, pick(end - probed <= 2 * LOOKAHEAD, z, y))
                    end, found = end + 1, found + min(inlet, through)
                    if found >= wanted:
                        break
            elif i < place < end and through > tree[at(place), WIDTH]:
                inlet = tree[at(place), GAIN]
                found += min(inlet, through) - min(inlet, tree[at(place), WIDTH])
                _plant(tree, place, z, i, arc, through, inlet)
        if found and deadline == LARGEST:
            deadline = steps + _PATIENCE * (steps - stamp - root)
        grown, probed = grown + (not is_probe), max(probed, i + 1)
    return end, found, steps


@inline
def read_ahead(i: int, end: int, starts: Column, arcs: Table, nodes: Table, tree: Table) -> None:
    """Start to load what a breadth-first search will need for the rows after `i`."""
    _read_arcs_ahead(i, end, starts, arcs, tree)
    if end - i > LOOKAHEAD:
        y = tree[at(i + 3), VERTEX]
        for arc in range(starts[at(y)], min(starts[at(y + 1)], starts[at(y)] + LOOKAHEAD)):
            prefetch(nodes, head_of(arcs[at(arc), LINK]))


@inline
def _read_arcs_ahead(i: int, end: int, starts: Column, arcs: Table, tree: Table) -> None:
    if end - i <= LOOKAHEAD:
        prefetch(arcs, starts[at(tree[at(min(i + 2, end - 1)), VERTEX])])
    else:
        prefetch(starts, tree[at(i + LOOKAHEAD), VERTEX])
        prefetch_arcs(starts, arcs, tree[at(i + LOOKAHEAD // 2), VERTEX])


@inline
def _plant(tree: Table, i: int, vertex: int, parent: int, arc: int, width: int, gain: int) -> None:
    tree[at(i), VERTEX], tree[at(i), PARENT], tree[at(i), ARC] = vertex, parent, arc
    tree[at(i), WIDTH], tree[at(i), GAIN] = width, gain


@inline
def _fill(wanted: int, root: int, end: int, arcs: Table, nodes: Table, tree: Table) -> int:
    """Send the most that the tree carries, up to `wanted`, and return that.

    On the way up, GAIN becomes what a subtree can take. On the way down, it is what a vertex has
    left to pass on.
    """
    for i in range(end - 1, root, -1):
        if tree[at(i), GAIN]:
            prefetch(arcs, twin_of(arcs[at(tree[at(i), ARC]), LINK]))
            tree[at(i), GAIN] = min(tree[at(i), GAIN], tree[at(i), WIDTH])
            tree[at(tree[at(i), PARENT]), GAIN] += tree[at(i), GAIN]
    sent = min(tree[at(root), GAIN], wanted)
    for i in range(root, end):
        if tree[at(i), GAIN]:
            amount = sent
            if i > root:
                parent = tree[at(i), PARENT]
                amount = min(tree[at(i), GAIN], tree[at(parent), GAIN])
                tree[at(parent), GAIN] -= amount
            x = tree[at(i), VERTEX]
            taken = min(nodes[at(x), INLET], amount)
            nodes[at(x), INLET] -= taken
            tree[at(i), GAIN] = amount - taken
            if amount:
                send(arcs, tree[at(i), ARC], amount)
    return sent
