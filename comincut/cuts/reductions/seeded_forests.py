"""Forests that all grow at once from a few seeds, in one pass with one word for each vertex.

A vertex belongs to one seed, and has a bit for each forest that connects it to that seed. A quantum
of an edge hands one bit from one end to the other, or joins the ends' seeds in one forest. So the
forests share no quantum, and a vertex with all bits is tied to its seed by all of them.

In an expander each bit spreads exponentially, and nearly every vertex gets them all. Elsewhere the
seeds get in each other's way, which shows early.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.contraction import Partition
from comincut.graphs.graph import ENDS, WEIGHT, Graph
from comincut.graphs.union_find import Sets, find, singletons, unite
from comincut.primitives.pieces import fetched_ahead
from comincut.primitives.random_writes import spare_heap
from comincut.primitives.scan import filled
from comincut.runtime.instructions import LOOKAHEAD, pick, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace

# A word for each vertex: its bits above the number of its seed, or 0 while it has no bit.
Ties: TypeAlias = NDArray[np.signedinteger[Any]]

_SEED_BITS = 14
_SEED = (1 << _SEED_BITS) - 1
_SPACING = 128  # vertices for each seed, at the least
_PIECES, _TRIAL = 16, 4  # of the edges
_HOPELESS = 1 / 4  # of the vertices that the trial ends on: if fewer have all bits, give up
_ENOUGH = 63 / 64  # of the vertices to come: once so many have all bits, the rest is not read
_SAMPLES = 1024


def seeds_fit(n: int, forests: int, work: Workspace) -> bool:
    """Whether a word has room for the bits, and the heap for the words."""
    return forests < 64 - _SEED_BITS and n * _word(forests).itemsize <= spare_heap(work)


def peel_seeded(graph: Graph, quantum: int, forests: int, work: Workspace) -> Partition | None:
    """Groups that so many forests all connect, or `None` if the bits do not spread."""
    ties = work.heap_array((graph.n,), _word(forests))
    ties.fill(0)
    spacing, unsown = max(_SPACING, graph.n // _SEED + 1), 0
    # The last column holds the seeds that all the forests have joined, which count as one.
    seeds = singletons(graph.n // spacing + 1, forests + 1, work)
    for number, (start, stop) in enumerate(split(graph.m, min(_PIECES, graph.m)), 1):
        for edges in fetched_ahead(graph.edges[start:], stop - start, work.team):
            unsown = _spread(edges, quantum, spacing, unsown, ties, seeds)
        first, last = first_of(graph.edges[start, ENDS]), first_of(graph.edges[stop - 1, ENDS])
        if number == _TRIAL and _share_tied(ties[first : last + 1], forests) < _HOPELESS:
            return None
        if _share_tied(ties[last:], forests) > _ENOUGH:
            break
    label = work.column(graph.n)
    return Partition(label, _number(ties, seeds, filled(len(seeds), NONE, work), label))


def _word(forests: int) -> np.dtype[Any]:
    return np.dtype(np.int32 if forests < 32 - _SEED_BITS else np.int64)


@kernel
def _share_tied(ties: Ties, forests: int) -> float:
    """About what share of some vertices have all their bits."""
    count, step = 0, 1 + len(ties) // _SAMPLES
    for v in range(0, len(ties), step):
        count += ties[at(v)] >> _SEED_BITS == (1 << forests) - 1
    return count / len(range(0, len(ties), step))


@kernel
def _spread(edges: Table, quantum: int, spacing: int, unsown: int, ties: Ties, seeds: Sets) -> int:
    """A first end with no bit, from `unsown` on, becomes a seed. Returns the new `unsown`."""
    every = (1 << seeds.shape[1] - 1) - 1 << _SEED_BITS
    # Bits are handed on in turn, so that a vertex's neighbours have different ones to offer it.
    turn, u, near = every, 0, int(ties[0])
    for i in range(len(edges)):
        prefetch(ties, second_of(edges[at(min(i + 4 * LOOKAHEAD, len(edges) - 1)), ENDS]))
        both, weight = edges[at(i), ENDS], edges[at(i), WEIGHT]
        if first_of(both) != u:
            ties[at(u)], u = near, first_of(both)
            near = int(ties[at(u)])
        far, shared = int(ties[at(second_of(both))]), every
        if near == 0:
            if u >= unsown:
                near, unsown = every | u // spacing, (u // spacing + 1) * spacing
            elif far == 0 or weight < quantum:
                continue
            else:
                near = far & _SEED
        far = pick(far == 0, near & _SEED, far)
        if (near ^ far) & _SEED:
            near, far, shared, weight = _meet(near, far, weight, quantum, seeds)
        if near >= every and at(weight - quantum) < at(quantum):  # most edges
            far, weight = far | next_in_turn(~far & shared & every, turn), 0
        while weight >= quantum:  # the near end takes first: it has more edges to come
            differing = (near ^ far) & shared
            gift = next_in_turn(pick(differing & far != 0, differing & far, differing), turn)
            near, far, weight = near | gift, far | gift, pick(gift != 0, weight - quantum, 0)
        turn = pick(turn & turn - 1 != 0, turn & turn - 1, every)
        ties[at(second_of(both))] = pick(far > _SEED, far, 0)
    ties[at(u)] = near
    return unsown


@inline
def next_in_turn(bits: int, turn: int) -> int:
    """The lowest of the bits that are in `turn`, or else of all, or 0."""
    bits = pick(bits & turn != 0, bits & turn, bits)
    return bits & -bits


@inline
def _meet(near: int, far: int, weight: int, quantum: int, seeds: Sets) -> tuple[int, int, int, int]:
    """Join two ends' seeds in forests that hold both ends, while the weight lasts.

    Returns the ends' words, the bits of the forests that connect the seeds, and the weight left.
    """
    forests, shared = seeds.shape[1] - 1, 0
    a, b = find(seeds, forests, near & _SEED), find(seeds, forests, far & _SEED)
    for forest in range(forests * (a != b)):
        bit = 1 << _SEED_BITS + forest
        if near & far & bit and weight >= quantum:
            weight -= quantum * unite(seeds, forest, a, b)
        shared |= bit * (find(seeds, forest, a) == find(seeds, forest, b))
    if a == b or shared >> _SEED_BITS == (1 << forests) - 1:
        unite(seeds, forests, a, b)
        a = b = min(a, b)
        shared = ~_SEED
    elif near >> _SEED_BITS == (1 << forests) - 1 and not far & ~(shared | _SEED):
        b, shared = a, ~_SEED  # its bits hold for either seed, and this one can give it the rest
    return near & ~_SEED | a, far & ~_SEED | b, shared, weight


@kernel
def _number(ties: Ties, seeds: Sets, numbers: Column, label: Column) -> int:
    forests, count = seeds.shape[1] - 1, 0
    for v in range(len(ties)):
        label[at(v)] = count
        if ties[at(v)] >> _SEED_BITS == (1 << forests) - 1:
            seed = at(find(seeds, forests, ties[at(v)] & _SEED))
            if numbers[seed] == NONE:
                numbers[seed] = count
            label[at(v)] = numbers[seed]
        count += label[at(v)] == count
    return count
