"""What a column's name says about it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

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
_SERIAL = re.compile(
    r"(edge|link|row|line|record|serial|seq|unnamed|s|u|uu|f|object)? ?(id|index|idx|no|nr|0|)"
)
_IDENTIFIER = re.compile(r"\b(id|index|idx|key|type|label|name|class|category|unnamed)\b")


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


def is_serial(name: str) -> bool:
    """Whether a name is that of a row's number or id, or is empty.

    >>> is_serial("Edge ID"), is_serial("row_no"), is_serial("user_id")
    (True, True, False)
    """
    words = _words(name)
    return words not in ("s", "u", "f", "line", "object", "0") and bool(_SERIAL.fullmatch(words))


def is_identifier(name: str) -> bool:
    return is_serial(name) or bool(_IDENTIFIER.search(_words(name)))


@lru_cache
def weight_rank(name: str) -> int:
    """How surely a name is that of the weight: 0 if it is not, and at most 3."""
    plain = _plain(name)
    return next((3 - i for i, form in enumerate(_WEIGHTS) if re.fullmatch(form, plain)), 0)


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def _words(name: str) -> str:
    return re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z])", " ", name).casefold().strip()
