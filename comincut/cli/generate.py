"""`comincut generate`."""

from pathlib import Path
from typing import Any

import click

from comincut.cli import options
from comincut.cli.console import size_of_graph, tell, working
from comincut.cli.outputs import check_outputs
from comincut.graphs.families import DEFAULT_DEGREE, FAMILIES, WITH_DEGREE, Recipe, parse_weights
from comincut.options import Options
from comincut.progress import Progress


@click.command()
@click.argument("family", type=click.Choice(FAMILIES))
@click.option("-n", type=int, metavar="N", required=True, help="The number of vertices.")
@click.option(
    "--degree",
    type=int,
    metavar="D",
    help=f"The mean degree, for {', '.join(WITH_DEGREE)}.  [default: {DEFAULT_DEGREE}]",
)
@click.option(
    "--cut",
    type=int,
    metavar="C",
    help="The weight between the halves of planted.  [default: half the degree]",
)
@click.option(
    "--weights",
    metavar="LO-HI",
    help="A range of whole weights.  [default: 1, or 1-100 in noi, pr and weighted-cycles]",
)
@click.option("--clusters", type=int, metavar="K", help="The clusters of noi.  [default: 1]")
@options.seed_option
@click.option(
    "-o",
    "--output",
    type=options.OUTPUT,
    required=True,
    help="The file to write: .h5, .graph (METIS), .csv, .tsv or .edges.",
)
@options.machine_options
def generate(
    family: str,
    n: int,
    degree: int | None,
    cut: int | None,
    weights: str | None,
    clusters: int | None,
    seed: int,
    output: Path,
    **machine: Any,
) -> None:
    """Write a graph of a known family, with shuffled ids."""
    weight_range = None if weights is None else parse_weights(weights)
    recipe = Recipe(family, n, degree, cut, weight_range, clusters)
    settings = Options(seed=seed, **machine)
    check_outputs(output)
    with working() as report:
        from comincut.api.loading import load, open_workspace, read_options
        from comincut.io.write import check_output_name, write_graph

        check_output_name(output)
        with open_workspace(settings) as work:
            report(Progress("generating"))
            loaded = load(recipe, read_options(), settings, work)
            report(Progress("writing"))
            write_graph(loaded, output, work)
    tell(f"Wrote {output}: {size_of_graph(loaded.graph.n, loaded.graph.m)}")
