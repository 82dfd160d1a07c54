"""A result's private parts as plain values, so that its pickle names no class that may move."""

import sys
from pathlib import Path
from typing import Any

from comincut.io.building import names, strings
from comincut.io.building.names import Consecutive, Integers, Labels, Names
from comincut.io.building.strings import Texts
from comincut.io.objects import nodes
from comincut.io.objects.nodes import Nodes
from comincut.io.results import cut_edges
from comincut.io.results.cut_edges import CutEdges

# Version 0.1.0 pickled the parts themselves. Such a pickle names the result's class first, which
# imports this module before it asks for these.
_FORMER_HOMES = {
    "names": names,
    "texts": strings,
    "objects_nodes": nodes,
    "cut_edges": cut_edges,
}
sys.modules.update({f"comincut.io.{name}": module for name, module in _FORMER_HOMES.items()})


def packed(state: dict[str, Any]) -> dict[str, Any]:
    edges = state["_edges"]
    return state | {
        "_names": _packed_names(state["_names"]),
        "_edges": (edges.rows, edges.decimals),
        "_inputs": tuple(map(str, state["_inputs"])),
    }


def unpacked(state: dict[str, Any]) -> dict[str, Any]:
    if isinstance(state["_edges"], CutEdges):
        is_exact = not state["failure_probability"] and not state["relative_error"]
        return state | {"lower_bound": state["value"] if is_exact else 0}
    return state | {
        "_names": _unpacked_names(*state["_names"]),
        "_edges": CutEdges(*state["_edges"]),
        "_inputs": tuple(map(Path, state["_inputs"])),
    }


def _packed_names(given: Names) -> tuple[Any, ...]:
    match given:
        case Nodes(objects=objects):
            return "objects", objects
        case Consecutive(count, first):
            return "consecutive", count, first
        case Integers(ids):
            return "integers", ids
        case Labels(labels):
            return "labels", labels.data, labels.offsets


def _unpacked_names(kind: str, *parts: Any) -> Names:
    if kind == "objects":
        return Nodes(len(parts[0]), objects=parts[0])
    if kind == "labels":
        return Labels(Texts(*parts))
    return Consecutive(*parts) if kind == "consecutive" else Integers(*parts)
