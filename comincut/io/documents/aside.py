"""Parsing a file in a process of its own, with little memory and time.

The C libraries that read DOT and Pajek trust their input, and write their complaints to the
terminal. This module is also the program that the process runs, so it imports nothing of ours.
"""

import json
import os
import resource
import signal
import subprocess
import sys
import warnings
from contextlib import suppress
from typing import Any

_MOST_BYTES = 768 << 20
_MOST_EDGES = 1_000_000
_SECONDS, _SECONDS_A_MIB = 4, 8  # of CPU time


def parsed_aside(form: str, text: str) -> Any:
    """The nodes, the edges and whether they are directed, or a `ValueError`."""
    data = text.encode()
    seconds = _SECONDS + _SECONDS_A_MIB * len(data) / 2**20
    command = [sys.executable, "-P", __file__, form, str(seconds)]
    lean = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    run = subprocess.run(command, input=data, capture_output=True, env=lean)
    if run.returncode < 0:
        raise ValueError("it takes far more time or memory than its size explains")
    if run.returncode or run.stderr:
        raise ValueError(run.stderr.decode(errors="replace").strip().partition("\n")[0])
    return json.loads(run.stdout)


def _dot() -> tuple[Any, ...]:
    import pygraphviz

    graph = pygraphviz.AGraph(string=sys.stdin.buffer.read().decode())
    _check_size(graph.number_of_edges())
    keys = list(graph.edge_attr)
    nodes = [(node, _some(node.attr, ["name", "label"])) for node in graph.nodes()]
    edges = [(*edge, _some(edge.attr, keys)) for edge in graph.edges()]
    return nodes, edges, graph.directed


def _some(attributes: Any, keys: list[str]) -> dict[str, str]:
    return {key: value for key in keys if (value := attributes[key])}


def _pajek() -> tuple[Any, ...]:
    import html

    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # igraph would import it
    import igraph

    warnings.simplefilter("always")  # it only warns of what it skips
    warnings.showwarning = lambda message, *_, **__: print(message, file=sys.stderr)
    graph = igraph.Graph.Read_Pajek(sys.stdin.buffer)
    _check_size(max(graph.vcount(), graph.ecount()))
    key = next((key for key in ("name", "id") if key in graph.vs.attributes()), None)
    nodes = [(v.index + 1, {"name": html.unescape(v[key])} if key else {}) for v in graph.vs]
    weights = graph.es["weight"] if graph.is_weighted() else [None] * graph.ecount()
    edges = [
        (u + 1, v + 1, {"weight": weight} if weight == weight else {})
        for (u, v), weight in zip(graph.get_edgelist(), weights, strict=True)
    ]
    return nodes, edges, graph.is_directed()


def _check_size(count: int) -> None:
    if count > _MOST_EDGES:
        raise ValueError(f"it has more than the limit of {_MOST_EDGES:,} vertices or edges")


if __name__ == "__main__":
    with suppress(ValueError):  # the limit is lower already
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.setitimer(signal.ITIMER_PROF, float(sys.argv[2]))  # its signal ends the process
    warnings.simplefilter("ignore")
    try:
        found = json.dumps({"dot": _dot, "pajek": _pajek}[sys.argv[1]]())
        if len(found) > _MOST_BYTES // 8:
            raise ValueError("its attributes expand too far")
        print(found)
    except Exception as error:
        sys.exit(str(error) or type(error).__name__)
