"""Which columns of a table hold the vertex and its cluster."""

import re
from collections.abc import Sequence

from comincut.io.origin import Origin, quote
from comincut.io.tables.column_names import position

_CHOOSE = "choose with --clustering-columns VERTEX,CLUSTER"
_VERTEX = (r"(node|vertex)(id|name|label)?", "id", r"name|label|v|u")  # best first
_CLUSTER = (
    r".*(cluster|communit|modul|membership|partition|leiden|louvain).*",
    r"group|class|block",
)


def is_header(cells: Sequence[str]) -> bool:
    """Whether a row has a usual name of either column.

    >>> is_header(["node_id", "cluster_id"]), is_header(["node", "cluster 7"])
    (True, False)
    """
    named = _named(cells, _CLUSTER[0]) or _named(cells, _VERTEX[0])
    return bool(named) and not any(re.search(r"[0-9]", cell) for cell in cells)


def choose(
    names: Sequence[str] | None, width: int, wanted: Sequence[str] | None, origin: Origin
) -> tuple[int | None, int]:
    """The vertex column and the cluster column. A table of one column lists only clusters."""
    if wanted:
        vertex, cluster = (_find(name, names, width, origin) for name in wanted)
        if vertex == cluster:
            raise origin.error("--clustering-columns names one column twice")
        return vertex, cluster
    if width < 2:
        return None, 0
    vertices, clusters = (_best(names or (), patterns) for patterns in (_VERTEX, _CLUSTER))
    if names and width == 3 and not names[0] and not (vertices and clusters):
        return 1, 2  # after a data frame's row index
    if width == 2:
        return (1, 0) if clusters == [0] or (vertices == [1] and not clusters) else (0, 1)
    if len(vertices) != 1 or len(clusters) != 1:
        raise origin.error(
            f"which of its {width} columns are the vertex and its cluster? {_CHOOSE}"
        )
    return vertices[0], clusters[0]


def _named(names: Sequence[str], pattern: str) -> list[int]:
    plain = (re.sub(r"[\W_]", "", name.casefold()) for name in names)
    return [column for column, name in enumerate(plain) if re.fullmatch(pattern, name)]


def _best(names: Sequence[str], patterns: Sequence[str]) -> list[int]:
    return next(filter(None, (_named(names, pattern) for pattern in patterns)), [])


def _find(wanted: str, names: Sequence[str] | None, width: int, origin: Origin) -> int:
    if (found := position(wanted, names or ())) is not None:
        return found
    if re.fullmatch(r"\s*[0-9]{1,9}\s*", wanted) and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    raise origin.error(f"there is no column {quote(wanted)}; {_CHOOSE}, by name or from 1")
