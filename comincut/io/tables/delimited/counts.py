"""The numbers of vertices and edges that an edge list has in its first lines."""

from dataclasses import dataclass, replace

import numpy as np

from comincut.io.building.builder import GraphBuilder
from comincut.io.building.names import Consecutive
from comincut.io.fields.numerals import counts
from comincut.io.limits import count_mismatch
from comincut.io.origin import Origin, quote
from comincut.io.tables.column_names import are_positions
from comincut.io.tables.delimited.preamble import note_unused
from comincut.io.tables.delimited.sample import Sample, is_integer, is_number
from comincut.runtime.records import LARGEST


@dataclass(frozen=True)
class Counts:
    """The `numbers` in the first `rows` of a sample. Unless `sure`, they may yet be an edge."""

    numbers: list[int]
    rows: int
    line: int
    sure: bool

    @property
    def shown(self) -> str:
        return quote(" ".join(map(str, self.numbers)))

    @property
    def readings(self) -> list[tuple[int, int]]:
        """What ``(n, m)`` may be: ``n m``, ``n n m`` as in a matrix, ``n m FLAG``, or ``m n``."""
        match self.numbers:
            case [n, again, m] if n == again and m > 1:
                return [(n, m)]
            case [n, m, flag] if self.sure or flag < 2:
                return [(n, m)]
            case [first, second]:
                return [(first, second), (second, first)]
        return []


def leading_counts(sample: Sample, whole: bool, asked: bool, settled: bool) -> Counts | None:
    """Rows of numbers that are narrower than the edges, or one that could count what follows.

    They are `asked` for by the format, or `settled` as an edge by the choice of columns.
    """
    tops = [counts(" ".join(row).split()) or [] for row in sample.rows[:2]]
    if not tops or not 0 < len(tops[0]) <= 3:
        return None
    line, width = sample.lines[0], sample.after(1).width
    if [len(top) for top in tops] == [1, 1] and (asked or sample.after(2).width > 1):
        return Counts(tops[0] + tops[1], 2, line, True)
    if asked or len(sample.rows[0]) < width or len(sample.rows[0]) > width > 1:
        found = Counts(tops[0], 1, line, True)
        narrow = len(sample.rows[0]) < width and len(sample.rows) > 2
        return found if asked or narrow or tops[0][:1] == tops[0][1:2] else None
    found = Counts(tops[0], 1, line, False)
    if settled or are_positions(sample.rows[0]) or len(sample.rows) < 4:
        return None
    rest = sample.after(1)
    ids = [cell for row in rest.rows for cell in row[:2]]
    if not any(map(is_number, ids)):
        return found if found.readings else None
    exact = (len(set(ids)), len(rest.more)) in found.readings[:1] and len(rest.more) == len(
        rest.rows
    )
    if whole and exact and not {*ids} & {*sample.rows[0][:2]}:
        return replace(found, sure=True)
    highest = max(int(cell[:30]) if is_integer(cell) else 0 for cell in ids)
    fitting = [(n, m) for n, m in found.readings if highest <= n and m >= len(rest.more) - 1]
    if not rest.numbered or not fitting:
        return None
    return found if not whole or any(m <= len(rest.more) or m > n + 1 for n, m in fitting) else None


def settle(found: Counts, body: Sample, whole: bool, builder: GraphBuilder, origin: Origin) -> int:
    """Once the edges below are read, check the counts, or add them as the edge that they are.

    Returns the number of vertices that they declare, or 0.
    """
    listed, ids = builder.count, builder.id_range
    lowest, highest = ids or (0, 0)
    exact = [(n, m) for n, m in found.readings if m == listed]
    if found.sure:
        n = exact[0][0] if exact else _checked_vertices(found, listed, origin)
    elif exact and (ids is None or _counts_ids(found, *exact[0], lowest, highest, body, origin)):
        n = exact[0][0]
    else:
        _add_as_edge(found, whole and ids is None, highest, builder, origin)
        return 0
    origin.notice(f"took {found.shown} on {origin.at(found.line)} for counts, not for an edge")
    origin.form = "edge list under counts"
    _declare_vertices(n, builder)
    return n


def _declare_vertices(n: int, builder: GraphBuilder) -> None:
    """Keep the vertices that no edge names, if the ids run from 0 or 1 and stay within `n`."""
    lowest, highest = builder.id_range or (-1, 0)
    first = min(lowest, 1)
    if lowest >= 0 and highest < first + n:
        builder.declare(Consecutive(n, first))


def _checked_vertices(found: Counts, listed: int, origin: Origin) -> int:
    """The vertices that sure counts declare, though none of them is the number of edges."""
    n, m = (found.readings or [(found.numbers[0], listed)])[0]
    if len(found.numbers) == 1:
        return n if n != listed else 0
    if listed != 2 * m:  # both directions may be listed
        problem = count_mismatch(m, listed, "edges")
        raise origin.error(f"{problem}; if {found.shown} is an edge, see --columns", found.line)
    return n


def _counts_ids(
    found: Counts, n: int, m: int, lowest: int, highest: int, body: Sample, origin: Origin
) -> bool:
    """Whether numbers that match the edges below do so by design."""
    if lowest < 0 or highest > n or (highest == n and lowest == 0 and m <= highest + 1):
        return False
    if found.numbers == [n, n, m] or n == m or (m > highest and (n > highest or lowest <= 1)):
        return n == found.numbers[0] or highest >= n - 1
    if n != found.numbers[0] or lowest > 1 or highest != lowest + n - 1:
        return False
    if {str(n), str(m)} in ({*row[:2]} for row in body.rows):
        return True
    if len(found.numbers) == 3 or {str(n), str(m)} & {
        *body.rows[0][:2]
    }:  # the list goes on from it
        return False
    raise origin.error(
        f"{found.shown} may be the counts 'n m' (--format counted) or an edge (--columns 1,2)",
        found.line,
    )


def _add_as_edge(
    found: Counts, alone: bool, highest: int, builder: GraphBuilder, origin: Origin
) -> None:
    (n, m), (u, v, *weight) = found.readings[0], found.numbers
    doubt = f"{found.shown} looks like the counts 'n m' of the {builder.count:,} edges below"
    if alone or max(found.numbers) > LARGEST:
        problem = f"{doubt}, but is not; if it is an edge, say so with --columns 1,2"
        raise origin.error(problem, found.line)
    if n >= highest and (m > max(n + 1, builder.count) or (m == builder.count and not weight)):
        origin.notice(f"{origin.at(found.line)} was read as an edge, but {doubt}; see --format")
    builder.add([u], [v], weight or None, np.array([found.line]))


def check_vertices(found: Counts, declared: int, n: int, origin: Origin) -> None:
    """Compare the vertices that `settle` returned with those of the graph."""
    if n > declared > 0:
        problem = f"{found.shown} seems to count the vertices, but there are {n:,}"
        if len(found.numbers) == 1:
            raise origin.error(f"{problem}; correct it, or remove it", found.line)
        origin.notice(problem)
    note_unused(declared, n, origin)
