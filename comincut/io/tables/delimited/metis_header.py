"""The header of a METIS file, and whether the lines under it bear it out."""

from dataclasses import dataclass

import numpy as np

from comincut.io.fields.numerals import PADDED, counts, parse
from comincut.io.fields.rows import Dialect, split_rows
from comincut.io.streams.text import Text


@dataclass(frozen=True)
class Header:
    """A line opens with `skipped` sizes and weights. Each neighbour takes `step` fields."""

    n: int
    m: int
    skipped: int
    step: int

    @staticmethod
    def parse(cells: list[str]) -> "Header | None":
        numbers = counts(cells)
        if numbers is None or not 2 <= len(numbers) <= 4:
            return None
        n, m, fmt, constraints = [*numbers, 0, 0][:4]
        if fmt > 111 or set(str(fmt)) - set("01") or constraints > 1 << 20:
            return None
        sizes, vertex_weights, edge_weights = map(int, f"{fmt:03}")
        if constraints > 1 and not vertex_weights:
            return None
        return Header(n, m, sizes + vertex_weights * max(1, constraints), 1 + edge_weights)


def is_metis(text: Text) -> bool:
    """Whether the rows can be the header's adjacency lists, symmetric as far as they go."""
    rows = split_rows(text.sample, Dialect())[0]
    top = rows.filled().cells(0) if rows.widths.any() else []
    header = Header.parse(top)
    if not header or not header.m:
        return False
    lists = rows[int(np.flatnonzero(rows.widths)[0]) + 1 :]
    if lists[header.n :].widths.any() or not len(lists := lists[: header.n]):
        return False
    degrees, odd = np.divmod(lists.widths - header.skipped, header.step)
    if odd.any() or degrees.min() < 0 or degrees.sum() > 2 * header.m:
        return False
    sources = np.repeat(np.arange(len(lists)), degrees)
    nth = np.arange(len(sources)) - (degrees.cumsum() - degrees)[sources]
    kinds, targets = parse(rows.fields, lists.firsts[sources] + header.skipped + nth * header.step)
    targets -= 1
    if (
        (kinds > PADDED) | (targets < 0) | (targets >= min(header.n, 2**31)) | (targets == sources)
    ).any():
        return False
    seen = targets < len(lists)
    forth, back = (sources << 32 | targets)[seen], (targets << 32 | sources)[seen]
    if not np.array_equal(np.sort(forth), np.sort(back)):
        return False
    return bool(seen.any()) or (not text.whole and len(set(lists.widths.tolist()) | {len(top)}) > 1)
