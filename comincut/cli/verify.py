"""`comincut verify`."""

import json
from pathlib import Path
from typing import Any

import click

from comincut.cli import options
from comincut.cli.console import show_fields, size_of_graph
from comincut.cli.reading import opened
from comincut.progress import Progress
from comincut.sizes import counted


@click.command()
@click.argument("graph", type=options.INPUT)
@click.argument("partition", type=options.INPUT)
@options.json_option
@options.selecting_options
@options.reading_options
@options.machine_options
def verify(graph: Path, partition: Path, as_json: bool, **keywords: Any) -> None:
    """Give the value of a partition of a graph.

    PARTITION is the CSV vertex,side, or has one 0 or 1 a line. It must place every vertex, so give
    the same --k-core or --largest-component as to solve. This does not prove it minimal.
    """
    if str(graph) == str(partition) == "-":
        raise click.UsageError("Only one of GRAPH and PARTITION can be standard input.")
    with opened(graph, **keywords) as (loaded, work, report):
        from comincut.api.loading import require_cut
        from comincut.io.results.cut_edges import CutEdges
        from comincut.io.results.partition import read_partition, side_sizes

        require_cut(loaded, graph)
        report(Progress("checking the partition"))
        side = read_partition(partition, loaded.names, work)
        edges = CutEdges.of(loaded, side, work)
        value, sizes, count = edges.total(), side_sizes(side), len(edges.rows)
    n, m = loaded.graph.n, loaded.graph.m
    if as_json:
        facts = {"value": value, "n": n, "m": m, "side_sizes": sizes, "cut_edge_count": count}
        click.echo(json.dumps(facts))
    else:
        sides = f"{sizes[0]:,} and {sizes[1]:,} vertices, joined by {counted(count, 'edge')}"
        show_fields({"cut": value, "graph": size_of_graph(n, m), "sides": sides})
