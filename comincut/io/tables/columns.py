"""Which columns of a table hold the source, the target and the weight."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote

CHOOSE = "choose with --columns SOURCE,TARGET[,WEIGHT]"

_SOURCES = ("source", "src", "from", "origin", "sender", "start", "tail", "row")
_TARGETS = (
    *("target", "tgt", "dst", "dest", "destination", "to", "sink"),
    *("receiver", "recipient", "end", "head", "col"),
)
_STEMS = ("", "node", "vertex", "id", "nodeid", "v", "n")
_ENDINGS = (("0", "1"), ("1", "2"), ("a", "b"), ("u", "v"), ("i", "j"), ("x", "y"))
_WEIGHTS = (r"(edge)?weights?", r".*weight.*", r"w|wt|wgt|cap|capacity")  # best first
_TIME = re.compile(
    r"\b(t|ts|unixts|epoch|when|years?|months?|weeks?|days?|hours?|created|updated|zeit|datum|jahr)\b"
    r"|time(stamp|step|s)?\b|\b(date|time)|date\b"
)
_IDENTIFIER = re.compile(r"^$|\b(id|index|idx|key|type|label|name|class|category|unnamed)\b")
_LISTED = 8


@dataclass(frozen=True)
class Columns:
    source: int
    target: int
    weight: int | None

    @property
    def used(self) -> list[int]:
        return [self.source, self.target] + ([] if self.weight is None else [self.weight])


def choose_columns(
    names: Sequence[str] | None,
    numeric: Sequence[bool],
    origin: Origin,
    options: ReadOptions,
    place: int | None = None,
) -> Columns:
    """Follow `options`, else the header `names`, else the order. `numeric` tells of each column."""
    if options.columns:
        wanted = options.columns[: 2 if options.unweighted else 3]
        if names and "0" not in wanted and are_positions([name for name in names if name]):
            names = None  # or a position would be taken for the next column's default name
        found = [_find(name, names, len(numeric), origin, place) for name in wanted]
        if len(set(found)) < len(found):
            raise origin.error("--columns names one column twice")
        return Columns(found[0], found[1], found[2] if len(found) == 3 else None)
    if len(numeric) < 2:
        raise origin.error("an edge needs two vertices, but there is no second column", place)
    if names is None:
        return Columns(0, 1, 2 if len(numeric) > 2 and not options.unweighted else None)
    ends = named_ends(names) or paired_ends(names) or _leading_ends(names, origin, place)
    others = [column for column in range(len(names)) if column not in ends]
    if options.unweighted or not others:
        return Columns(*ends, None)
    return Columns(*ends, _weight(names, others, numeric, origin, place))


def position(wanted: str, names: Sequence[str]) -> int | None:
    """The column of that name, in any letter case unless it matches one exactly."""
    for spelling in (str, lambda name: name.strip().casefold()):
        if spelling(wanted) in (spelled := [spelling(name) for name in names]):
            return spelled.index(spelling(wanted))
    return None


def named_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Two columns with names such as ``from`` and ``to``, or ``SourceId`` and ``TargetId``.

    >>> named_ends(["start_time", "end_time", "FromNodeId", "ToNodeId"])
    (2, 3)
    """
    plain = {_plain(name): column for column, name in reversed(list(enumerate(names)))}
    matches = [
        (name != source, column, plain[partner])
        for name, column in plain.items()
        for source, target in product((word for word in _SOURCES if word in name), _TARGETS)
        if (partner := name.replace(source, target)) in plain and not is_time(names[column])
    ]
    return min(matches)[1:] if matches else None


def paired_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Two columns with names that could also be vertices, such as ``node1`` and ``node2``."""
    plain = [_plain(name) for name in names]
    stems = (*_STEMS, plain[0][:-1]) if plain else ()
    for stem, (first, second) in product(stems, _ENDINGS):
        if stem + first in plain and stem + second in plain and (stem or first in "ui"):
            return plain.index(stem + first), plain.index(stem + second)
    return None


def are_positions(names: Sequence[str]) -> bool:
    """Whether these are 0, 1 and so on, as pandas names columns by default."""
    return list(names) == [str(column) for column in range(len(names))]


def is_time(name: str) -> bool:
    return bool(_TIME.search(_words(name)))


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def _words(name: str) -> str:
    return re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z])", " ", name).casefold().strip()


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(quote, names[:_LISTED])) + ", ..." * (len(names) > _LISTED)


def _find(
    wanted: str, names: Sequence[str] | None, width: int, origin: Origin, place: int | None
) -> int:
    if (found := position(wanted, names or ())) is not None:
        return found
    if re.fullmatch(r"\s*[0-9]{1,9}\s*", wanted) and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    there = _listed(names) if names else f"1 to {width}, with no header"
    raise origin.error(f"--columns asks for {quote(wanted)}, but the columns are {there}", place)


def _leading_ends(names: Sequence[str], origin: Origin, place: int | None) -> tuple[int, int]:
    first = int(len(names) > 2 and not names[0])  # pandas and R leave their row index unnamed
    chosen = names[first : first + 2]
    numbered = _plain(chosen[0]) in ("id", "index", "edge", "edgeid", "no", "nr", "unnamed0")
    weight = any(re.fullmatch(_WEIGHTS[1], _plain(name)) for name in chosen)
    if weight or (len(names) > 2 and (numbered or any(map(is_time, chosen)))):
        raise origin.error(f"which of {_listed(names)} are the vertices? {CHOOSE}", place)
    origin.notice(f"took the columns {_listed(chosen)} as the vertices; see --columns")
    return first, first + 1


def _weight(
    names: Sequence[str],
    others: list[int],
    numeric: Sequence[bool],
    origin: Origin,
    place: int | None,
) -> int | None:
    for pattern in _WEIGHTS:
        if candidates := [i for i in others if re.fullmatch(pattern, _plain(names[i]))]:
            break
    else:
        plain = [
            i for i in others if not is_time(names[i]) and not _IDENTIFIER.search(_words(names[i]))
        ]
        candidates = [i for i in plain if numeric[i]]
        if len(candidates) == 1:
            origin.notice(
                f"took the column {quote(names[candidates[0]])} as the weight; see --columns"
            )
    if len(candidates) > 1:
        problem = f"which of {_listed([names[i] for i in candidates])} is the weight?"
        raise origin.error(f"{problem} {CHOOSE}", place)
    if not candidates and (ignored := [names[i] for i in others if names[i]]):
        origin.notice(
            f"every edge weighs 1: did not take {_listed(ignored)} as the weight; see --columns"
        )
    return candidates[0] if candidates else None
