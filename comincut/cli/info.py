"""`comincut info`."""

import json
from pathlib import Path
from typing import Any

import click

from comincut.cli import options
from comincut.cli.console import show_fields, size_of_graph
from comincut.cli.reading import opened
from comincut.sizes import in_bytes


@click.command()
@click.argument("graph", type=options.INPUT)
@options.json_option
@options.selecting_options
@options.reading_options
@options.machine_options
def info(graph: Path, as_json: bool, **keywords: Any) -> None:
    """Describe a graph, and estimate its scratch space."""
    with opened(graph, **keywords) as (loaded, work, _):
        from comincut.api.description import describe

        facts = describe(loaded, work)
    if as_json:
        click.echo(json.dumps(vars(facts)))
        return
    fields = {"graph": size_of_graph(facts.n, facts.m), "read as": facts.read_as}
    fields["names"] = facts.names
    if facts.m:
        fields["weights"] = f"{facts.weights}, from {facts.min_weight} to {facts.max_weight}"
    fields["engine"] = facts.engine
    fields["scratch"] = (
        f"up to about {in_bytes(facts.scratch_bytes)}, "
        f"or {in_bytes(facts.reducible_scratch_bytes)} if it reduces; "
        f"{facts.workdir} has {in_bytes(facts.free_bytes)} free"
    )
    show_fields(fields)
    if facts.scratch_bytes > facts.free_bytes:
        click.echo("That may not be enough. Choose another disk with --workdir.")
