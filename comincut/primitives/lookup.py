"""Gather and scatter. The oblivious engine does each by sorting, in O(sort(N)) misses."""

from comincut.primitives.forms import semi_external_form
from comincut.primitives.sort import sort
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import KEY, VALUE, WORD, Column, Table
from comincut.storage.workspace import Workspace


def _gather_directly(values: Column, indices: Column, work: Workspace) -> Column:
    gathered = work.column(len(indices))
    work.team.spread(_gather, len(indices), values, indices, gathered)
    return gathered


@semi_external_form(_gather_directly)
def gather(values: Column, indices: Column, work: Workspace) -> Column:
    """The column ``values[indices]``. `values` has at most a few entries for each vertex."""
    count = len(indices)
    requests = work.table(count, 2)
    work.team.spread(_ask, count, indices, requests)
    requests = sort(requests, work)
    work.team.spread(_answer, count, values, requests)
    return scatter(requests, work)


def scatter(pairs: Table, work: Workspace) -> Column:
    """The column with each row's VALUE at its KEY. The keys are 0 to N - 1. Uses up `pairs`."""
    if len(pairs) * WORD > work.direct_writes:
        pairs = sort(pairs, work)
    column = work.column(len(pairs))
    work.team.spread(_place, len(pairs), pairs, column)
    return column


def permute(values: Column, places: Column, work: Workspace) -> Column:
    """The column with ``values[i]`` at ``places[i]``. The places are 0 to N - 1."""
    if places.nbytes <= work.direct_writes:
        column = work.column(len(places))
        work.team.spread(_permute, len(places), values, places, column)
        return column
    pairs = work.table(len(places), 2)
    work.team.spread(_zip, len(pairs), places, values, pairs)
    return scatter(pairs, work)


@kernel
def _gather(start: int, stop: int, values: Column, indices: Column, out: Column) -> None:
    for i in range(start, stop):
        out[at(i)] = values[at(indices[at(i)])]


@kernel
def _ask(start: int, stop: int, indices: Column, requests: Table) -> None:
    for i in range(start, stop):
        requests[at(i), KEY], requests[at(i), VALUE] = indices[at(i)], i


@kernel
def _answer(start: int, stop: int, values: Column, requests: Table) -> None:
    for i in range(start, stop):
        asker, value = requests[at(i), VALUE], values[at(requests[at(i), KEY])]
        requests[at(i), KEY], requests[at(i), VALUE] = asker, value


@kernel
def _place(start: int, stop: int, pairs: Table, column: Column) -> None:
    for i in range(start, stop):
        column[at(pairs[at(i), KEY])] = pairs[at(i), VALUE]


@kernel
def _permute(start: int, stop: int, values: Column, places: Column, column: Column) -> None:
    for i in range(start, stop):
        column[at(places[at(i)])] = values[at(i)]


@kernel
def _zip(start: int, stop: int, keys: Column, values: Column, pairs: Table) -> None:
    for i in range(start, stop):
        pairs[at(i), KEY], pairs[at(i), VALUE] = keys[at(i)], values[at(i)]
