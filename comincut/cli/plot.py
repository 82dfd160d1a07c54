"""`comincut plot`."""

from importlib.util import find_spec
from pathlib import Path

import click

from comincut.cli import options
from comincut.cli.console import tell


@click.command()
@click.argument("report", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@options.folder_option("the plots")
def plot(report: Path, output: Path) -> None:
    """Plot a CSV report, as PNG and SVG.

    Solved runs give time against size. Simulated runs give cache misses against B, M and n.
    """
    if find_spec("matplotlib") is None:
        raise click.ClickException("plot needs Matplotlib: install comincut with its `plot` extra")

    from comincut.reports.curves import charts_of
    from comincut.reports.plots.charts import save_chart

    charts = charts_of(report)
    output.mkdir(parents=True, exist_ok=True)
    for chart in charts:
        for path in save_chart(chart, output):
            tell(str(path))
