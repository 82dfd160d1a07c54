"""Lazy funnelsort: sort N^(1/3) runs recursively, then merge them all in one funnel."""

import math

from comincut.primitives.forms import semi_external_form
from comincut.primitives.funnel import HEAD, TAIL, Funnel, lay_out, pour_through
from comincut.primitives.merge import Shape, merge_sort_runs
from comincut.runtime.instructions import pick
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, Column, Table
from comincut.runtime.threads import split, tapering
from comincut.storage.workspace import Workspace

_BASE_CASE = 2048  # records: enough to spread the cost of building a funnel
# The records in a thread's piece of work. After shorter ones, threads queue for the interpreter.
_SHORTEST, _LONG = 1 << 13, 1 << 18
_FEW = 256  # records
_EFFORT = 8  # a record's cost, in rows of a scan
_SAMPLES_A_HAND = 256
_RANGES_A_HAND = 12  # of a large merge, so that a thread that falls behind can be helped


def sort(table: Table, work: Workspace, room: Table | None = None) -> Table:
    """Sort a table's rows by their first word, or a column, stably and on all threads.

    The input is used up: only the result may be read afterwards. It may take up `room`.
    Costs sort(N) = O((N / B) log_{M/B}(N / B)) misses.

    >>> with Workspace() as work:
    ...     table = work.table(3, 2)
    ...     table[:] = [(7, 0), (2, 1), (7, 2)]
    ...     sort(table, work).tolist()
    [[2, 1], [7, 0], [7, 2]]
    """
    count = len(table)
    if count < 2:
        return table
    width = table.size // count
    words = table.reshape(-1)
    if _is_sorted(words, width):
        return table
    result = work.array(table.shape, table.dtype) if room is None else room
    if count <= _BASE_CASE:
        few = _sort_few if count <= _FEW else _merge_sort
        few(words.reshape(count, width), result.reshape(count, width), work)
        return result
    hands = work.team.hands_for(count, _EFFORT)
    height = max(_height(count), (2 * hands - 1).bit_length())  # two runs or more a thread
    spaces = work.table(hands, Funnel.words(height, width))
    _sort_runs_in_place(words, result.reshape(-1), height, width, spaces, work)
    _merge_runs(words, result.reshape(-1), height, width, spaces, work)
    return result


def _merge_sort(table: Table, result: Table, work: Workspace) -> None:
    merge_sort_runs(table.reshape(-1), result.reshape(-1), 1, True, (0,) * table.shape[1])


def _sort_by_numpy(table: Table, result: Table, work: Workspace) -> None:
    """A small graph's first solve then need not wait for the merge sort to be compiled."""
    result[:] = table[table[:, KEY].argsort(kind="stable")]


_sort_few = semi_external_form(_sort_by_numpy)(_merge_sort)


def funnel_words(count: int, width: int) -> int:
    """The space that `sort_alone` needs for its funnels, on up to `count` rows."""
    return Funnel.words(_height(count), width)


def sort_alone(table: Table, spare: Column, space: Column, work: Workspace) -> None:
    """Sort a table in place, on the calling thread. `spare` has as many words, or more."""
    _sort(table.reshape(-1), spare[: table.size], False, table.shape[1], space, work)


def _height(count: int) -> int:
    """The height of the funnel for `count` records: N^(1/3) runs, unless base cases need fewer."""
    return min(-(-count.bit_length() // 3), ((count - 1) // _BASE_CASE).bit_length())


def _sort_runs_in_place(
    words: Column, spare: Column, height: int, width: int, spaces: Table, work: Workspace
) -> None:
    count, runs = len(words) // width, 1 << height
    length, shares = count >> height, split(runs, len(spaces))
    inner, sizes = _height(length), (-(-_SHORTEST // length), -(-_LONG // length))
    funnels = [Funnel.within(inner, width, space) for space in spaces]
    # A thread's runs all reuse the same stretch of `spare`, so little of it is written.
    rooms = [spare[count * first // runs * width :] for first, _ in shares]

    def sort_runs(hand: int, chosen: range) -> None:
        funnel, room = funnels[hand], rooms[hand]
        if length <= _BASE_CASE << inner:
            parts = inner, funnel.nodes, funnel.buffers, funnel.shape
            return _sort_short_runs(words, room, chosen.start, chosen.stop, runs, *parts)
        for run in chosen:
            start, stop = count * run // runs * width, count * (run + 1) // runs * width
            _sort(words[start:stop], room[: stop - start], False, width, spaces[hand], work)

    work.team.deal(sort_runs, [tapering(*share, *sizes) for share in shares])


@kernel
def _sort_short_runs(
    words: Column,
    spare: Column,
    first: int,
    last: int,
    runs: int,
    height: int,
    nodes: Table,
    buffers: Column,
    shape: Shape,
) -> None:
    """As `_sort` in place, for runs that take one funnel at the most."""
    width = len(shape)
    for run in range(first, last):
        start, stop = len(words) // width * run // runs, len(words) // width * (run + 1) // runs
        own, room = words[start * width : stop * width], spare[: (stop - start) * width]
        merge_sort_runs(own, room, 1 << height, height > 0, shape)
        if height:
            lay_out(nodes, height, width)
            _aim(nodes[1 << height :], room, width, room, 0, len(room))
            pour_through(nodes, buffers, room, own, shape)


def _sort(
    words: Column, spare: Column, to_spare: bool, width: int, space: Column, work: Workspace
) -> None:
    """Sort in one thread, in place or into `spare`."""
    count = len(words) // width
    if count <= _BASE_CASE:
        merge_sort_runs(words, spare, 1, to_spare, (0,) * width)
        return
    height = _height(count)
    if count <= _BASE_CASE << height:
        merge_sort_runs(words, spare, 1 << height, not to_spare, (0,) * width)
    else:
        for start, stop in split(count, 1 << height):
            run = slice(start * width, stop * width)
            _sort(words[run], spare[run], not to_spare, width, space, work)
    source, target = (words, spare) if to_spare else (spare, words)
    funnel = Funnel.build(height, width, space)
    _aim(funnel.leaves, source, width, source, 0, len(source))
    with work.interleaved(source) as pace:
        for piece in pace(target, funnel.leaves):
            funnel.pour(source, piece)


def _merge_runs(
    runs: Column, out: Column, height: int, width: int, spaces: Table, work: Workspace
) -> None:
    """Give each thread a few ranges of keys, and a funnel of its own."""
    hands, count = len(spaces), len(runs) // width

    def merge_range(hand: int, keys: range) -> None:
        funnel = Funnel.build(height, width, spaces[hand])
        start, stop = _aim(funnel.leaves, runs, width, sample, keys.start, keys.stop)
        for piece in pace(out[start:stop], funnel.leaves):
            funnel.pour(runs, piece)

    with work.interleaved(runs) as pace:
        sample = _sorted_sample(runs, width, hands, work) if hands > 1 else runs
        if hands == 1:
            return merge_range(0, range(len(sample)))
        records = _SHORTEST, max(_LONG, count // hands // _RANGES_A_HAND)
        sizes = [-(-size * len(sample) // count) for size in records]
        work.team.deal(merge_range, [tapering(*keys, *sizes) for keys in split(len(sample), hands)])


def _sorted_sample(runs: Column, width: int, hands: int, work: Workspace) -> Column:
    # An odd number of evenly spaced samples fall at different depths of the 2^k runs.
    count = min(4 * math.isqrt(len(runs) // width), _SAMPLES_A_HAND * hands) | 1
    sample, spare = work.column(count), work.column(count)
    _sample(runs, width, sample)
    merge_sort_runs(sample, spare, 1, False, (0,))
    return sample


@kernel
def _sample(runs: Column, width: int, sample: Column) -> None:
    for i in range(len(sample)):
        sample[i] = runs[len(runs) // width * i // len(sample) * width]


@kernel
def _aim(
    leaves: Table, runs: Column, width: int, sample: Column, low: int, high: int
) -> tuple[int, int]:
    """Point each leaf at its run's part of one range of keys, and return where those keys go.

    The range is from ``sample[low]`` up to ``sample[high]``, and is open at the sample's ends.
    """
    count, start, stop = len(runs) // width, 0, len(runs)
    for run in range(len(leaves)):
        first, last = count * run // len(leaves), count * (run + 1) // len(leaves)
        leaves[run, HEAD], leaves[run, TAIL] = first * width, last * width
    if high < len(sample):
        stop = _seek(leaves, TAIL, runs, width, sample[high])
    if low:
        start = _seek(leaves, HEAD, runs, width, sample[low])
    return start, stop


@inline
def _seek(leaves: Table, field: int, runs: Column, width: int, key: int) -> int:
    """Set a field of each leaf to the end of its run's lesser keys, and count their words.

    The binary searches go in step, so that their misses overlap. HEAD must be at each run's start.
    """
    count, lesser = len(runs) // width, 0
    left, known = count // len(leaves), HEAD
    while left > 1:
        half = left // 2 * width
        for run in range(len(leaves)):
            place = leaves[at(run), known]
            leaves[at(run), field] = pick(runs[at(place + half)] < key, place + half, place)
        left, known = left - left // 2, field
    for run in range(len(leaves)):
        place, end = leaves[at(run), known], count * (run + 1) // len(leaves) * width
        while place < end and runs[at(place)] < key:
            place += width
        leaves[at(run), field] = place
        lesser += place - count * run // len(leaves) * width
    return lesser


@kernel
def _is_sorted(words: Column, width: int) -> bool:
    for i in range(width, len(words), width):  # noqa: SIM110 (kernels have no generators)
        if words[at(i)] < words[at(i - width)]:
            return False
    return True
