"""Routing flow from one vertex by Goldberg and Tarjan's push and relabel, in a ball around it.

On a long way with many narrow places, each augmenting path carries little and costs the whole way.
Here the flow moves as one wave, highest label first, and gets round each narrow place as it comes.
"""

from comincut.cuts.reductions.augmenting import INLET, MARK, MERGED, VERTEX
from comincut.graphs.adjacency import LINK, ROOM, head_of, room_back, send
from comincut.runtime.kernels import at, inline
from comincut.runtime.records import NONE, Column, Table

# A row of the `ball`, after its VERTEX. LABEL is at most the distance to an inlet, or the size of
# the ball if there is no way. Row i's FIRST starts the list of rows with excess and a LABEL of i.
LABEL, EXCESS, NEXT, FIRST = range(1, 5)


@inline
def flood(
    v: int,
    demand: int,
    volume: int,
    steps: int,
    limit: int,
    starts: Column,
    arcs: Table,
    nodes: Table,
    ball: Table,
) -> tuple[int, int]:
    """Send as much of `demand` as fits in a ball of about `volume` arcs.

    Returns the rest, and the new `steps`. Past `limit`, the flow is left unfinished.
    """
    stamp = steps + 1
    size, volume = _gather(v, volume, stamp, starts, arcs, nodes, ball)
    steps, ball[0, EXCESS], left = stamp + volume, demand, NONE
    while steps <= limit:
        top, stuck = _label(size, stamp, starts, arcs, nodes, ball)
        steps += volume
        if top != NONE:
            steps += _discharge(top, size, volume, limit - steps, stamp, starts, arcs, nodes, ball)
        elif stuck and left == NONE:
            left = nodes[at(v), INLET] = stuck  # what cannot get out flows back
        else:
            break
    return max(left, 0), steps


@inline
def _gather(
    v: int, most: int, stamp: int, starts: Column, arcs: Table, nodes: Table, ball: Table
) -> tuple[int, int]:
    """List the vertices nearest to v, and count them and their arcs. MARK is stamp + row."""
    ball[0, VERTEX], nodes[at(v), MARK] = v, stamp
    i, size, volume = 0, 1, starts[at(v + 1)] - starts[at(v)]
    while i < size and volume < most:
        y = ball[at(i), VERTEX]
        for arc in range(starts[at(y)], starts[at(y + 1)]):
            z = head_of(arcs[at(arc), LINK])
            if nodes[at(z), MARK] < stamp and volume < most:
                ball[at(size), VERTEX], ball[at(size), EXCESS] = z, 0
                nodes[at(z), MARK] = stamp + size
                size, volume = size + 1, volume + starts[at(z + 1)] - starts[at(z)]
        i += 1
    return size, volume


@inline
def _row(z: int, stamp: int, nodes: Table) -> int:
    """A vertex's row in the ball, or a negative number."""
    return NONE if nodes[at(z), MARK] == MERGED else nodes[at(z), MARK] - stamp


@inline
def _label(
    size: int, stamp: int, starts: Column, arcs: Table, nodes: Table, ball: Table
) -> tuple[int, int]:
    """Make labels exact. Returns the highest that has excess, and the excess that has no way."""
    end = 0
    for i in range(size):
        is_open = nodes[at(ball[at(i), VERTEX]), INLET] > 0
        ball[at(i), LABEL], ball[at(i), FIRST], ball[at(end), NEXT] = size * (not is_open), NONE, i
        end += is_open
    done = 0
    while done < end < size:
        i = ball[at(done), NEXT]
        y = ball[at(i), VERTEX]
        for arc in range(starts[at(y)], starts[at(y + 1)]):
            j = _row(head_of(arcs[at(arc), LINK]), stamp, nodes)
            if j >= 0 and ball[at(j), LABEL] == size and room_back(arcs, arc):
                ball[at(j), LABEL], ball[at(end), NEXT] = ball[at(i), LABEL] + 1, j
                end += 1
        done += 1
    top, stuck = NONE, 0
    for i in range(size):
        if ball[at(i), LABEL] == size:
            stuck += ball[at(i), EXCESS]
        elif ball[at(i), EXCESS]:
            top = max(top, _enlist(i, ball))
    return top, stuck


@inline
def _enlist(i: int, ball: Table) -> int:
    label = ball[at(i), LABEL]
    ball[at(i), NEXT], ball[at(label), FIRST] = ball[at(label), FIRST], i
    return label


@inline
def _discharge(
    top: int,
    size: int,
    volume: int,
    most_steps: int,
    stamp: int,
    starts: Column,
    arcs: Table,
    nodes: Table,
    ball: Table,
) -> int:
    """Push excess downhill, until relabelling has cost as much as exact labels. Returns steps."""
    steps = relabelling = 0
    while top >= 0 and relabelling <= volume and steps <= most_steps:
        i = ball[at(top), FIRST]
        if i == NONE:
            top -= 1
            continue
        ball[at(top), FIRST], y = ball[at(i), NEXT], ball[at(i), VERTEX]
        taken = min(ball[at(i), EXCESS], nodes[at(y), INLET])
        nodes[at(y), INLET] -= taken
        ball[at(i), EXCESS] -= taken
        # Outwards first: the labels behind a wave are stale, and would draw it all the way back.
        inner, lowest, scanned = i, NONE, 1
        while ball[at(i), EXCESS] and lowest < top:
            lowest, seen = _push(i, inner, size, stamp, starts, arcs, nodes, ball)
            inner, scanned = 0, scanned + seen
        steps += scanned
        if ball[at(i), EXCESS]:
            ball[at(i), LABEL], relabelling = min(lowest + 1, size), relabelling + scanned
            if lowest + 1 < size:
                top = _enlist(i, ball)
    return steps


@inline
def _push(
    i: int,
    inner: int,
    size: int,
    stamp: int,
    starts: Column,
    arcs: Table,
    nodes: Table,
    ball: Table,
) -> tuple[int, int]:
    """Push downhill to rows from `inner` on. Returns the lowest label left in reach, and steps."""
    y, excess, lowest = ball[at(i), VERTEX], ball[at(i), EXCESS], size
    arc = starts[at(y)]
    while excess and arc < starts[at(y + 1)]:
        j = _row(head_of(arcs[at(arc), LINK]), stamp, nodes)
        if j >= 0 and arcs[at(arc), ROOM]:
            if j >= inner and ball[at(j), LABEL] < ball[at(i), LABEL]:
                amount = min(excess, arcs[at(arc), ROOM])
                send(arcs, arc, amount)
                if not ball[at(j), EXCESS]:
                    _enlist(j, ball)
                ball[at(j), EXCESS] += amount
                excess -= amount
            else:
                lowest = min(lowest, ball[at(j), LABEL])
        arc += 1
    ball[at(i), EXCESS] = excess
    return lowest, arc - starts[at(y)]
