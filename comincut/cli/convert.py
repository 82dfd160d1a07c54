"""`comincut convert`."""

from pathlib import Path
from typing import Any

import click

from comincut.cli import options
from comincut.cli.console import note, size_of_graph, tell
from comincut.cli.outputs import check_outputs
from comincut.cli.reading import opened
from comincut.progress import Progress


@click.command()
@click.argument("source", metavar="IN", type=options.INPUT)
@click.argument("target", metavar="OUT", type=options.OUTPUT)
@options.selecting_options
@options.reading_options
@options.machine_options
def convert(source: Path, target: Path, **keywords: Any) -> None:
    """Write a graph in another format.

    The name of OUT decides which: .h5 is comincut's own file, which loads without parsing; .graph
    is METIS; and .csv, .tsv and .edges are edge lists. Add .gz, .bz2 or .xz to compress text.
    """
    from comincut.io.write import check_output_name, write_graph

    check_output_name(target)
    check_outputs(target, source=source)
    with opened(source, **keywords) as (loaded, work, report):
        report(Progress("writing"))
        note(write_graph(loaded, target, work))
    tell(f"Wrote {target}: {size_of_graph(loaded.graph.n, loaded.graph.m)}")
