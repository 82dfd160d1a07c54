"""`comincut clusters`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from comincut.cli import options
from comincut.cli.console import show_fields, size_of_graph, working
from comincut.cli.outputs import STDOUT, check_outputs
from comincut.progress import Progress
from comincut.sizes import counted

if TYPE_CHECKING:
    from comincut.api.cluster_result import Clusters

_JSON_KEYS = (
    *("count", "given", "passed", "failed", "split", "vanished", "covered", "coverage"),
    *("n", "m", "seconds", "notices"),
)


@click.command()
@click.argument("graph", type=options.INPUT)
@click.option(
    "--clustering",
    type=options.INPUT,
    metavar="FILE",
    help="A table of vertex and cluster.  [default: the whole graph is one cluster]",
)
@click.option(
    "--clustering-columns",
    metavar="VERTEX,CLUSTER",
    help="Its columns to read, by name or by position from 1.",
)
@click.option(
    "--above",
    metavar="RULE",
    default="log10",
    show_default=True,
    help="What the minimum cut of n vertices must exceed: a number, log10, log2, or a form such "
    "as 0.2*sqrt, 0.5*n or 2*n^0.3.",
)
@click.option("-o", "--output", type=options.OUTPUT, help="Write the CSV node_id,cluster_id.")
@click.option("--report", type=options.OUTPUT, help="Write each cluster's size and minimum cut.")
@click.option("--check", is_flag=True, help="Only measure the given clusters, and change none.")
@options.json_option
@options.reading_options
@options.machine_options
def clusters(
    graph: Path,
    clustering: Path | None,
    output: Path | None,
    report: Path | None,
    check: bool,
    as_json: bool,
    **keywords: Any,
) -> None:
    """Split a graph, or its given clusters, until each piece is well connected.

    A cluster passes if its minimum cut is above the rule's value for its size. One that does not
    loses its vertices of low degree, and is split along its most balanced minimum cut.
    """
    if not (output or check):
        raise click.UsageError("give -o FILE for the clusters, or --check to only measure them")
    for source in (graph, clustering):
        check_outputs(output, report, source=source)
    piped = STDOUT in (output, report)
    with working(progress=not (piped and sys.stdout.isatty())) as progress:
        from comincut.api.clusters import well_connected_clusters

        result = well_connected_clusters(
            graph, clustering, check=check, measure=bool(report), progress=progress, **keywords
        )
        progress(Progress("writing"))
        if output:
            result.write_membership(output)
        if report:
            result.write_report(report)
    if as_json:
        click.echo(json.dumps({key: getattr(result, key) for key in _JSON_KEYS}), err=piped)
    else:
        show_fields(_summary(result, check), piped)


def _summary(result: "Clusters", check: bool) -> dict[str, str]:
    fates = ("passed", "failed") if check else ("passed", "split", "vanished")
    counts = ", ".join(f"{getattr(result, fate):,} {fate}" for fate in fates)
    fields = {
        "graph": size_of_graph(result.n, result.m),
        "given": f"{counted(result.given, 'cluster')}: {counts}",
    }
    if not check:
        fields["result"] = counted(result.count, "well-connected cluster")
    fields["covered"] = f"{counted(result.covered, 'vertex', 'vertices')} ({result.coverage:.1%})"
    return fields | {"took": f"{result.seconds:.2f} s"}
