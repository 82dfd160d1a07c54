"""`comincut solve`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from comincut.cli import options
from comincut.cli.console import say, show_fields, size_of_graph, working
from comincut.cli.outputs import STDOUT, check_outputs
from comincut.errors import StorageError
from comincut.progress import Progress
from comincut.sizes import counted, in_bytes

if TYPE_CHECKING:
    from comincut.api.result import MinCut

_JSON_KEYS = (
    "value",
    "n",
    "m",
    "side_sizes",
    "cut_edge_count",
    "certified",
    "failure_probability",
    "relative_error",
    "trees",
    "engine",
    "seed",
    "solve_seconds",
    "scratch_bytes",
    "notices",
    "method",
    "lower_bound",
    "read_as",
)
_DISCONNECTED = (
    "The graph is disconnected. To cut its main part, use --largest-component or --k-core K."
)
_RESUMABLE = "The cut is not proven. To go on, repeat the command with --resume."
_NOT_RESUMABLE = "The cut is not proven. Only a run with a --workdir can be resumed."
_NAMES_SHOWN = 8
_LONGEST_NAME = 24


@click.command()
@click.argument("graph", type=options.INPUT)
@options.json_option
@click.option(
    "--partition",
    type=options.OUTPUT,
    help="Write each vertex's side: CSV, or one 0 or 1 a line if FILE ends in .part.",
)
@click.option("--cut-edges", type=options.OUTPUT, help="Write the edges of the cut as CSV.")
@options.selecting_options
@options.reading_options
@options.solving_options
@options.machine_options
@click.option("--resume", is_flag=True, help="Continue the run that was stopped in --workdir.")
@click.option(
    "--time-limit",
    metavar="TIME",
    help="Stop after about this long, such as 90s, 20m or 8h, with the best cut so far.",
)
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Spread the tree searches over a Dask cluster that shares --workdir.",
)
def solve(
    graph: Path, as_json: bool, partition: Path | None, cut_edges: Path | None, **keywords: Any
) -> None:
    """Find the minimum cut of a graph.

    GRAPH is a file in any --format, which may be compressed, or an archive, ARCHIVE::MEMBER, or a
    folder or pattern of parts. A file name of - is standard input or output.
    """
    check_outputs(partition, cut_edges, source=graph)
    piped, cut = STDOUT in (partition, cut_edges), None
    try:
        with working(progress=not (piped and sys.stdout.isatty())) as report:
            from comincut.api.cut import min_cut

            cut = min_cut(graph, progress=report, **keywords)
            report(Progress("writing"))
            if partition:
                cut.write_partition(partition)
            if cut_edges:
                cut.write_cut_edges(cut_edges)
    except StorageError:
        if cut:  # the answer is worth having even if a file could not be written
            _show(cut, as_json, err=True)
        raise
    _show(cut, as_json, err=piped)
    if _is_unproven(cut):
        say(_RESUMABLE if keywords["workdir"] else _NOT_RESUMABLE)


def _show(cut: "MinCut", as_json: bool, err: bool) -> None:
    if as_json:
        click.echo(json.dumps({key: getattr(cut, key) for key in _JSON_KEYS}), err=err)
        return
    show_fields(_summary(cut), err)
    if not cut.value:
        click.echo(_DISCONNECTED, err=err)


def _is_unproven(cut: "MinCut") -> bool:
    return cut.failure_probability == 1


def _summary(cut: "MinCut") -> dict[str, Any]:
    fields = {
        "best cut so far" if _is_unproven(cut) else "minimum cut": cut.value,
        "graph": size_of_graph(cut.n, cut.m),
        "sides": "{:,} and {:,} vertices, joined by ".format(*cut.side_sizes)
        + counted(cut.cut_edge_count, "edge"),
    }
    if min(cut.side_sizes) <= _NAMES_SHOWN:
        fields["smaller side"] = ", ".join(map(_shown, cut.iter_smaller_side()))
    fields["proof"] = _proof(cut)
    fields["read as"] = cut.read_as
    fields["engine"] = cut.engine
    fields["stopped after" if _is_unproven(cut) else "solved in"] = (
        f"{cut.solve_seconds:.2f} s, with {in_bytes(cut.scratch_bytes)} of scratch"
    )
    return fields


def _proof(cut: "MinCut") -> str:
    if _is_unproven(cut):
        return f"UNPROVEN: time ran out, and the minimum is from {cut.lower_bound} to {cut.value}"
    proof = "certified"
    if not cut.certified:
        proof = f"sampled, wrong with probability at most {cut.failure_probability:.1e}"
    if cut.relative_error:
        proof += f", to within a relative {cut.relative_error:.0e}"
    return f"{proof} ({counted(cut.trees, 'tree') if cut.method == 'trees' else cut.method})"


def _shown(name: object) -> str:
    """A name that is short, and that cannot steer the terminal or pass for two names."""
    text = str(name)
    if len(text) > _LONGEST_NAME:
        text = text[:_LONGEST_NAME] + "..."
    return text if text.isprintable() and "," not in text else repr(text)
