"""What the comments above an edge list declare, as KONECT, SNAP and Matrix Market write them."""

import re
from dataclasses import dataclass

from comincut.io.origin import Origin

_KONECT = re.compile(rb"% *(sym|asym|bip) +\w+\s*\n(?:% *(\d{1,18})(?: +(\d{1,18})){0,2}\s*\n)?")
_COMMENTS = re.compile(rb"(?:\s*+[#%].*+)*+")
_SNAP_SIZE = re.compile(rb"(?i)nodes: *(\d{1,18})[ \t,]+edges: *(\d{1,18})")
_DIRECTED = re.compile(rb"(?im)^[#%] *(directed (graph|network)|.*\bdirected *[:=] *(true|yes|1))")
MATRIX_SIZE = re.compile(rb"(?m)^%+[ \t]*(\d{1,18})[ \t]+\1[ \t]+(\d{1,18})[ \t]*$")


@dataclass(frozen=True)
class Preamble:
    """With `binding`, a file that has fewer than `m` edges is truncated."""

    n: int = 0
    m: int = 0
    binding: bool = False
    directed: bool = False
    konect: bool = False
    bipartite: bool = False


def preamble_of(text: bytes) -> Preamble:
    r"""
    >>> preamble_of(b"# Directed graph\n# Nodes: 3 Edges: 2\n1 2\n").n
    3
    """
    if konect := _KONECT.match(text):
        m, *sides = [*map(int, re.findall(rb"\d+", konect[0].partition(b"\n")[2]))] or [0]
        bipartite = konect[1] == b"bip"
        n = sum(sides) if bipartite else max(sides, default=0)
        return Preamble(n, m, True, konect[1] == b"asym", True, bipartite)
    comments = found[0] if (found := _COMMENTS.match(text)) else b""
    matrix = b"matrixmarket" in comments[:20].lower() and MATRIX_SIZE.search(comments)
    size = matrix or _SNAP_SIZE.search(comments)
    n, m = map(int, size.groups()) if size else (0, 0)
    return Preamble(n, m, bool(matrix), bool(_DIRECTED.search(comments)))


def note_unused(declared: int, used: int, origin: Origin) -> None:
    if used < declared:
        origin.notice(
            f"the header declares {declared:,} vertices, but only {used:,} have an edge; "
            "the others were left out, and would make the cut 0"
        )
