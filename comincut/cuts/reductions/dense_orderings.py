"""A maximum-adjacency ordering for dense graphs, where a look at every vertex beats a heap."""

from comincut.graphs.adjacency import LINK, head_of, weight_of
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import LARGEST, NONE, Column, Table

_TIE, _WAITING = 0, 1


@kernel
def order_densely(
    taken: int,
    best: int,
    starts: Column,
    arcs: Table,
    degree: Column,
    order: Column,
    ties: Column,
    rows: Table,
) -> tuple[int, int]:
    """Continue ``order[:taken]``. Returns the lightest cut, and its prefix if that beats `best`."""
    n = len(order)
    for v in range(n):
        rows[_TIE, at(v)] = 0
    for i in range(taken):
        rows[_TIE, at(order[at(i)])], ties[at(i)] = NONE, LARGEST
    size = cut = side = 0
    for v in range(n):
        rows[_WAITING, at(size)] = v
        size, rows[_TIE, at(v)] = size + (rows[_TIE, at(v)] == 0), 0
    for done in range(n):
        i, top, place = 0, NONE, 0
        stop = size if done == taken else 0
        while i < stop:
            x = rows[_WAITING, at(i)]
            if rows[_TIE, at(x)] > top:
                if rows[_TIE, at(x)] >= best:
                    order[at(taken)], ties[at(taken)], taken = x, rows[_TIE, at(x)], taken + 1
                    size = stop = size - 1
                    rows[_WAITING, at(i)] = rows[_WAITING, at(size)]
                    continue
                top, place = rows[_TIE, at(x)], i
            i += 1
        if done == taken:
            order[at(taken)], ties[at(taken)] = rows[_WAITING, at(place)], top
            taken, size = taken + 1, size - 1
            rows[_WAITING, at(place)] = rows[_WAITING, at(size)]
        if taken == n:
            break
        v = order[at(done)]
        cut += degree[at(v)] - 2 * rows[_TIE, at(v)]
        if cut < best:
            best, side = cut, done + 1
            if cut == 0:
                break
        for arc in range(starts[at(v)], starts[at(v + 1)]):
            rows[_TIE, at(head_of(arcs[at(arc), LINK]))] += weight_of(arcs, arc)
    return best, side
