"""`comincut cactus`."""

import json
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from comincut.cli import options
from comincut.cli.console import show_fields, size_of_graph, working
from comincut.cli.outputs import STDOUT, check_outputs
from comincut.errors import InputError, StorageError
from comincut.progress import Progress
from comincut.sizes import counted

if TYPE_CHECKING:
    from comincut.api.all_cuts_result import AllMinCuts

_JSON_KEYS = (
    *("value", "count", "n", "m", "node_count", "cycle_count", "critical_edge_count"),
    *("balanced_sizes", "relative_error", "solve_seconds", "read_as", "notices"),
)
_PICTURES = (".png", ".svg", ".pdf")
_MOST_COMPONENTS_IN_JSON = 10_000  # Python reads no integer of more than 4,300 digits
_MOST_COMPONENTS_IN_DIGITS = 40
_DISCONNECTED = (
    "The graph is disconnected. To cut its main part, use --largest-component or --k-core K."
)


@click.command()
@click.argument("graph", type=options.INPUT)
@options.json_option
@click.option("--graphml", type=options.OUTPUT, help="Write the cactus as GraphML.")
@click.option("--nodes", type=options.OUTPUT, help="Write each vertex's node as CSV.")
@click.option(
    "--critical-edges", type=options.OUTPUT, help="Write the edges of all minimum cuts as CSV."
)
@click.option("--plot", type=options.OUTPUT, help="Draw the cactus, as PNG, SVG or PDF.")
@options.selecting_options
@options.reading_options
@options.machine_options
def cactus(
    graph: Path,
    as_json: bool,
    graphml: Path | None,
    nodes: Path | None,
    critical_edges: Path | None,
    plot: Path | None,
    **keywords: Any,
) -> None:
    """Find all minimum cuts of a graph.

    They are held as a cactus: each vertex lies in one node, and to remove a bridge, or two edges of
    one cycle, is to make a minimum cut. GRAPH is any file that `solve` reads.
    """
    check_outputs(graphml, nodes, critical_edges, plot, source=graph)
    if plot:
        _check_picture(plot)
    piped, cuts = STDOUT in (graphml, nodes, critical_edges), None
    try:
        with working(progress=not (piped and sys.stdout.isatty())) as report:
            from comincut.api.all_cuts import all_min_cuts

            cuts = all_min_cuts(graph, progress=report, **keywords)
            report(Progress("writing"))
            if graphml:
                cuts.write_graphml(graphml)
            if nodes:
                cuts.write_nodes(nodes)
            if critical_edges:
                cuts.write_critical_edges(critical_edges)
            if plot:
                from comincut.reports.plots.cactus import save_cactus

                save_cactus(cuts, plot)
    except StorageError:
        if cuts:  # the answer is worth having even if a file could not be written
            _show(cuts, as_json, err=True)
        raise
    _show(cuts, as_json, err=piped)


def _check_picture(path: Path) -> None:
    if path.suffix.lower() not in _PICTURES:
        raise InputError(f"{path}: the name of a picture must end in one of {', '.join(_PICTURES)}")
    if find_spec("matplotlib") is None:
        raise InputError("--plot needs Matplotlib: install comincut with its `plot` extra")


def _show(cuts: "AllMinCuts", as_json: bool, err: bool) -> None:
    components = 1 if cuts.value else cuts.node_count
    if as_json:
        fields = {key: getattr(cuts, key) for key in _JSON_KEYS}
        too_long = {"count": None} if components > _MOST_COMPONENTS_IN_JSON else {}
        click.echo(json.dumps(fields | too_long), err=err)
        return
    short = components <= _MOST_COMPONENTS_IN_DIGITS
    shape = f"{counted(cuts.node_count, 'node')}, {counted(cuts.cycle_count, 'cycle')}"
    fields = {
        "minimum cut": cuts.value,
        "graph": size_of_graph(cuts.n, cuts.m),
        "cuts": f"{cuts.count:,}" if short else f"2^{components - 1} - 1",
        "most balanced": "{:,} and {:,} vertices".format(*cuts.balanced_sizes),
        "critical edges": f"{cuts.critical_edge_count:,}",
        "cactus": shape if cuts.value else counted(components, "component"),
        "solved in": f"{cuts.solve_seconds:.2f} s",
    }
    show_fields(fields, err)
    if not cuts.value:
        click.echo(_DISCONNECTED, err=err)
