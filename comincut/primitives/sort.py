"""Lazy funnelsort: sort N^(1/3) runs recursively, then merge them all in one funnel."""

from comincut.primitives.funnel import HEAD, TAIL, Funnel
from comincut.primitives.merge import merge_sort_runs
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import LARGEST, Column, Table
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace

_BASE_CASE = 2048  # records: enough to spread the cost of building a funnel
_SAMPLES = 251  # odd, so that evenly spaced samples fall at different depths of the 2^k runs


def sort(table: Table, work: Workspace) -> Table:
    """Sort a table's rows by their first word, or a column, stably and on all threads.

    The input is used up: only the result may be read afterwards.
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
    result = work.array(table.shape, table.dtype)
    if count <= _BASE_CASE:
        merge_sort_runs(words, result.reshape(-1), 1, True, (0,) * width)
        return result
    hands = work.team.hands_for(count)
    height = max(_height(count), (hands - 1).bit_length())
    spaces = work.table(hands, Funnel.words(height, width))
    _sort_runs_in_place(words, result.reshape(-1), height, width, spaces, work)
    _merge_runs(words, result.reshape(-1), height, width, spaces, work)
    return result


def _height(count: int) -> int:
    """The height of the funnel for `count` records: N^(1/3) runs, unless base cases need fewer."""
    return min(-(-count.bit_length() // 3), ((count - 1) // _BASE_CASE).bit_length())


def _sort_runs_in_place(
    words: Column, spare: Column, height: int, width: int, spaces: Table, work: Workspace
) -> None:
    runs = split(len(words) // width, 1 << height)

    def sort_share(first: int, last: int, space: Column) -> None:
        # Every run of a share reuses the same stretch of `spare`, so little of it is written.
        own = spare[runs[first][0] * width :]
        for start, stop in runs[first:last]:
            run = words[start * width : stop * width]
            _sort(run, own[: len(run)], False, width, space)

    shares = split(len(runs), len(spaces))
    work.team.run(sort_share, [(*share, spaces[hand]) for hand, share in enumerate(shares)])


def _sort(words: Column, spare: Column, to_spare: bool, width: int, space: Column) -> None:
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
            _sort(words[run], spare[run], not to_spare, width, space)
    source, target = (words, spare) if to_spare else (spare, words)
    funnel = Funnel.build(height, width, space)
    _aim(funnel.leaves, source, width, 0, 1)
    funnel.pour(source, target)


def _merge_runs(
    runs: Column, out: Column, height: int, width: int, spaces: Table, work: Workspace
) -> None:
    """Give each thread a range of keys and a funnel of its own."""

    def merge_share(hand: int) -> None:
        funnel = Funnel.build(height, width, spaces[hand])
        start, stop = _aim(funnel.leaves, runs, width, hand, len(spaces))
        for piece in pace(out[start:stop], funnel.leaves):
            funnel.pour(runs, piece)

    with work.interleaved(runs) as pace:
        work.team.run(merge_share, [(hand,) for hand in range(len(spaces))])


@kernel
def _aim(leaves: Table, runs: Column, width: int, share: int, shares: int) -> tuple[int, int]:
    """Point each leaf at its run's part of one range of keys, and return where those keys go."""
    count = len(runs) // width
    low = _splitter(runs, width, share, shares)
    high = _splitter(runs, width, share + 1, shares)
    start = stop = 0
    for run in range(len(leaves)):
        first, last = count * run // len(leaves), count * (run + 1) // len(leaves)
        head = _first_at_least(runs, width, first, last, low) if share else first
        tail = _first_at_least(runs, width, first, last, high) if share + 1 < shares else last
        leaves[run, HEAD], leaves[run, TAIL] = head * width, tail * width
        start += head - first
        stop += tail - first
    return start * width, stop * width


@inline
def _splitter(runs: Column, width: int, share: int, shares: int) -> int:
    """The least key with `share / shares` of an even sample of the runs below it."""
    if share == 0 or share == shares:
        return 0
    count, samples = len(runs) // width, _SAMPLES
    best = LARGEST
    for i in range(samples):
        key = runs[count * i // samples * width]
        if key < best:
            below = 0
            for j in range(samples):
                below += runs[count * j // samples * width] < key
            if below * shares >= samples * share:
                best = key
    return best


@inline
def _first_at_least(words: Column, width: int, start: int, stop: int, key: int) -> int:
    while start < stop:
        middle = (start + stop) // 2
        if words[middle * width] < key:
            start = middle + 1
        else:
            stop = middle
    return start


@kernel
def _is_sorted(words: Column, width: int) -> bool:
    for i in range(width, len(words), width):  # noqa: SIM110 (kernels have no generators)
        if words[at(i)] < words[at(i - width)]:
            return False
    return True
