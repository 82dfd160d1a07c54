"""`comincut experiment`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib.util import find_spec
from itertools import count
from pathlib import Path
from typing import Any, get_args

import click

from comincut.cli import options
from comincut.cli.console import note, say
from comincut.cli.simulate import warn_unless_tall
from comincut.executors import open_executor
from comincut.graphs.families import FAMILIES
from comincut.options import Options
from comincut.simulator.cache import Policy, size_text
from comincut.simulator.experiment.measuring import Measurements
from comincut.simulator.experiment.sweep import DEFAULT, QUICK
from comincut.simulator.experiment.verdict import judge
from comincut.sizes import counted
from comincut.storage.atomic import atomic_text


def _list_option(flag: str, name: str, kind: Any, metavar: str, text: str) -> Callable[..., Any]:
    """An option that may be repeated, or given a list with commas, and is a field of `Sweep`."""
    item = click.types.convert_type(kind)

    def split(context: click.Context, option: click.Parameter, given: Sequence[str]) -> Any:
        parts = (part.strip() for value in given for part in value.split(","))
        return tuple(item.convert(part, option, context) for part in parts) or None

    default = ",".join(map(size_text if metavar == "SIZE" else str, getattr(DEFAULT, name)))
    help_text = f"{text}  [default: {default.replace(' ', '')}]"
    return click.option(
        flag, name, multiple=True, callback=split, metavar=f"{metavar},...", help=help_text
    )


@click.command()
@options.folder_option("misses.csv, verdict.md and the plots")
@_list_option("--family", "families", click.Choice(FAMILIES), "NAME", "Families of graphs.")
@_list_option("--sizes", "sizes", int, "N", "Numbers of vertices.")
@_list_option("-M", "M", options.size, "SIZE", "Cache sizes in bytes.")
@_list_option("-B", "B", options.size, "SIZE", "Block sizes in bytes, powers of two.")
@_list_option(
    "--degree",
    "degrees",
    click.IntRange(min=1),
    "D",
    "For the families that take one. After the first, only the first family runs, at the same m.",
)
@click.option("--policy", type=click.Choice(get_args(Policy)), default="opt", show_default=True)
@click.option("--quick", is_flag=True, help="Default to one family, three sizes and two M.")
@options.seed_option
@click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=1),
    metavar="N",
    help="Trials to run at once.  [default: one for each core]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Run the trials on this Dask cluster.")
@options.workdir_option
def experiment(
    output: Path, quick: bool, jobs: int | None, scheduler: str | None, **given: Any
) -> None:
    """Test the bound of O(m log^4 n / B) cache misses on a sweep of graphs and caches.

    Each trial packs as the paper does and searches ceil(log2 n) trees. The two controls run on the
    first family, Stoer-Wagner on small graphs only. A cost model is fitted on the smaller graphs,
    and must predict the larger. Run the same command again to resume.
    """
    chosen = {name: value for name, value in given.items() if value is not None}
    sweep = replace(QUICK if quick else DEFAULT, **chosen)
    trials = sweep.trials()
    warn_unless_tall(sweep.caches)
    measurements = Measurements(output / "misses.csv", trials)
    if missing := measurements.missing():
        say(f"Running {len(missing)} of {counted(len(trials), 'trial')}. A first run compiles too.")
        done = count(len(trials) - len(missing) + 1)
        with open_executor(jobs or Options().thread_count, scheduler) as executor:
            output.mkdir(parents=True, exist_ok=True)
            measurements.complete(executor, lambda t: say(f"[{next(done)}/{len(trials)}] {t}"))
    from comincut.simulator.experiment.prediction import predict
    from comincut.simulator.experiment.summary import prediction_summary, summary

    rows = measurements.rows()
    predictions = predict(rows)
    verdict = f"{summary(judge(sweep.at_first_degree(rows)))}\n{prediction_summary(predictions)}"
    with atomic_text(output / "verdict.md") as file:
        file.write(verdict)
    if find_spec("matplotlib"):
        from comincut.reports.plots.experiment import draw_plots
        from comincut.reports.plots.prediction import draw_predictions

        draw_plots(rows, output)
        draw_predictions(predictions, output)
    else:
        note(["no plots: install comincut with its `plot` extra, and run this again"])
    click.echo(verdict, nl=False)
