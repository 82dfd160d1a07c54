"""Taking each edge's weight from its attributes."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from numbers import Real
from typing import Any, TypeAlias

from comincut.io.origin import Origin, listed, quote
from comincut.sizes import counted

Triple: TypeAlias = tuple[int, int, Any]

_NO_AMOUNTS = ("id", "key", "_igraph_index")


def weighed(
    edges: Iterable[Triple], key: Hashable, origin: Origin, option: str = "weight="
) -> Iterator[Triple]:
    """Edges whose third item may be a weight, `None` or attributes, with a weight there instead.

    An edge with no weight weighs 1. Where that may surprise, a notice names `option`.
    """
    having = lacking = named = 0
    numeric: dict[Hashable, None] = {}
    for u, v, data in edges:
        if type(data) is dict or isinstance(data, Mapping):
            if not having and data:
                numeric |= {name: None for name, value in data.items() if _is_amount(name, value)}
            named += (given := key in data)
            weight = data[key] if given else 1
        else:
            given = data is not None
            weight = data if given else 1
        having, lacking = having + given, lacking + (not given and u != v)
        yield u, v, weight
    origin.weight = f"weight in attribute {quote(key)}" if named else "no weights" * (not having)
    if having and lacking:
        origin.notice(f"{counted(lacking, 'edge')} with no weight got the weight 1")
    elif not having and (numeric or key != "weight"):
        others = f"; to use {listed(numeric)}, see {option}" * bool(numeric)
        origin.notice(f"no edge has the attribute {quote(key)}, so each weighs 1{others}")


def _is_amount(name: Hashable, value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and name not in _NO_AMOUNTS
