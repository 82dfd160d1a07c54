"""Giving the vertices of a listing the numbers 0 to n - 1.

Integer ids keep their order. Labels are numbered as they first appear.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count as seeds

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.graph import MAX_VERTICES
from comincut.io.building.id_set import IdSet
from comincut.io.building.listing import Batch, Listing
from comincut.io.building.names import Consecutive, Integers, LabelWriter, Names
from comincut.primitives.pieces import pieces
from comincut.primitives.sort import sort
from comincut.runtime.records import KEY, VALUE, Column, Table
from comincut.storage.workspace import Workspace

_CHECK = 2  # a label's second hash, beside KEY and VALUE
_CLOSE_SPAN_AN_EDGE = 64


@dataclass(frozen=True)
class Numbering:
    """`number` gives the vertex of each end in a batch."""

    names: Names
    number: Callable[[Batch], Column]


def consecutive(names: Consecutive) -> Numbering:
    return Numbering(names, lambda batch: np.asarray(batch.ends) - names.first)


def number_vertices(listing: Listing, work: Workspace) -> Numbering:
    """Number the vertices that some edge names. Costs O(sort(m)) misses at most."""
    if not listing.count:
        return consecutive(Consecutive(0))
    if listing.labelled:
        return _number_labels(listing, work)
    span = listing.highest - listing.lowest + 1
    if span <= min(MAX_VERTICES, _CLOSE_SPAN_AN_EDGE * listing.count) and IdSet.fits(span, work):
        return _number_close_ids(listing, span, work)
    return _number_scattered_ids(listing, work)


def _number_close_ids(listing: Listing, span: int, work: Workspace) -> Numbering:
    used = IdSet(listing.lowest, span, work)
    for batch in listing:
        used.add(np.asarray(batch.ends))
    n = used.close()
    if n == span:
        return consecutive(Consecutive(n, listing.lowest))
    names = Integers(used.members(work.column(n)))
    return Numbering(names, lambda batch: used.ranks(np.asarray(batch.ends)))


def _number_scattered_ids(listing: Listing, work: Workspace) -> Numbering:
    def fill(batch: Batch) -> None:
        ends[batch.positions, KEY] = np.asarray(batch.ends)
        ends[batch.positions, VALUE] = np.r_[batch.positions]

    ends = work.table(2 * listing.count, 2)
    listing.spread(fill)
    ends = sort(ends, work)
    ids = _rank(ends, work)
    first, last = int(ids[0]), int(ids[-1])
    names = Consecutive(len(ids), first) if last - first + 1 == len(ids) else Integers(ids)
    return _by_position(names, sort(ends, work))


def _number_labels(listing: Listing, work: Workspace) -> Numbering:
    attempts = (_first_appearances(listing, seed, work) for seed in seeds(1, 2))
    ends = sort(next(ends for ends in attempts if ends is not None), work)
    firsts = _rank(ends, work)
    size = sum(int(batch.labels().lengths(new).sum()) for batch, new in _newcomers(listing, firsts))
    writer = LabelWriter(len(firsts), size, work)
    for batch, new in _newcomers(listing, firsts):
        writer.add(batch.labels().take(new))
    return _by_position(writer.labels, sort(ends, work))


def _first_appearances(listing: Listing, seed: int, work: Workspace) -> Table | None:
    """Pair the position of each end (VALUE) with that of the first with its label (KEY).

    Labels are sorted by one hash. If a second shows two labels under one key, the result is `None`.
    """

    def fill(batch: Batch) -> None:
        rows, labels = hashed[batch.positions], batch.labels()
        hashes = np.empty(len(rows), np.int64)
        rows[:, KEY], rows[:, VALUE] = labels.hash_into(hashes, seed), np.r_[batch.positions]
        rows[:, _CHECK] = labels.hash_into(hashes, seed + 1)

    hashed = work.table(2 * listing.count, 3)
    listing.spread(fill)
    hashed = sort(hashed, work)
    ends, leader = work.table(len(hashed), 2), 0
    for piece in pieces(len(hashed)):
        starts = _starts_group(hashed, piece)
        leaders = np.maximum.accumulate(np.where(starts, np.r_[piece], leader))
        if (hashed[leaders, _CHECK] != hashed[piece, _CHECK]).any():
            return None
        ends[piece, KEY], ends[piece, VALUE] = hashed[leaders, VALUE], hashed[piece, VALUE]
        leader = leaders[-1]
    return ends


def _newcomers(listing: Listing, firsts: Column) -> Iterator[tuple[Batch, Column]]:
    """Each batch, with the places in it where a label first appears."""
    for batch in listing:
        low, high = np.searchsorted(firsts, (batch.positions.start, batch.positions.stop))
        yield batch, firsts[low:high] - batch.positions.start


def _starts_group(table: Table, piece: slice) -> NDArray[np.bool_]:
    keys = table[piece, KEY]
    opens = piece.start == 0 or table[piece.start - 1, KEY] != keys[0]
    return np.concatenate(([opens], keys[1:] != keys[:-1]))


def _rank(ends: Table, work: Workspace) -> Column:
    """Turn sorted rows (key, position) into (position, rank of the key), and list the keys."""
    n = sum(int(_starts_group(ends, piece).sum()) for piece in pieces(len(ends)))
    keys, done = work.column(n), 0
    for piece in pieces(len(ends)):
        rows = ends[piece]
        opens = done == 0 or keys[done - 1] != rows[0, KEY]
        starts = np.concatenate(([opens], rows[1:, KEY] != rows[:-1, KEY]))
        ranks = np.cumsum(starts) + (done - 1)
        keys[done : ranks[-1] + 1] = rows[starts, KEY]
        rows[:, KEY], rows[:, VALUE] = rows[:, VALUE].copy(), ranks
        done = ranks[-1] + 1
    return keys


def _by_position(names: Names, ends: Table) -> Numbering:
    return Numbering(names, lambda batch: ends[batch.positions, VALUE])
