"""`comincut simulate`."""

import sys
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any, get_args

import click

from comincut.cli import options
from comincut.cli.console import note, say, show_fields, size_of_graph
from comincut.cli.outputs import STDOUT, check_outputs
from comincut.cli.reading import opened
from comincut.simulator import Algorithm, Cache, Policy, Simulation, simulation
from comincut.simulator.cache import WORD, size_text
from comincut.simulator.rows import rows_of, write_rows
from comincut.simulator.tables import stage_table
from comincut.sizes import counted, in_bytes
from comincut.storage.atomic import atomic_text


@click.command()
@click.argument("graph", type=options.INPUT)
@click.option(
    "-M",
    "cache_sizes",
    type=options.size,
    metavar="SIZE",
    multiple=True,
    default=["256KiB"],
    help="A cache size in bytes. Repeat it for more.  [default: 256KiB]",
)
@click.option(
    "-B",
    "block_sizes",
    type=options.size,
    metavar="SIZE",
    multiple=True,
    default=["64"],
    help="A block size in bytes, a power of two. Repeat it for more.  [default: 64]",
)
@click.option(
    "--policy",
    "policies",
    type=click.Choice(get_args(Policy)),
    multiple=True,
    default=["opt"],
    help="Optimal replacement, least recently used, or that with Linux's early write-backs. "
    "Repeat it for more.  [default: opt]",
)
@click.option(
    "--algorithm",
    type=click.Choice(get_args(Algorithm)),
    default="comincut",
    help="The solver, or one of two controls that are not cache-oblivious.  [default: comincut]",
)
@click.option(
    "--trees",
    type=click.IntRange(min=1),
    metavar="K",
    help="Pack as the paper does and search exactly K trees.  [default: stop as solve does]",
)
@click.option(
    "--processors",
    type=click.IntRange(1, simulation.MOST_PROCESSORS),
    metavar="P",
    help="Split the work for P threads, and show each stage's span: its longest chain of accesses.",
)
@options.seed_option
@click.option("--csv", type=options.OUTPUT, metavar="FILE", help="Write CSV; - is standard output.")
@options.selecting_options
@options.reading_options
@options.workdir_option
def simulate(
    graph: Path,
    cache_sizes: tuple[int, ...],
    block_sizes: tuple[int, ...],
    policies: tuple[Policy, ...],
    algorithm: Algorithm,
    trees: int | None,
    processors: int | None,
    seed: int,
    csv: Path | None,
    workdir: Path | None,
    **reading: Any,
) -> None:
    """Count the cache misses of a solve, by stage.

    One run serves every pair of -M and -B. It uses the oblivious engine and no reductions.
    The bound ratio is misses * B / (m * log2(n)^4), with B in bytes.
    """
    caches = [Cache(M, B, policy) for policy in policies for M in cache_sizes for B in block_sizes]
    check_outputs(csv, source=graph)
    warn_unless_tall(caches)
    with opened(graph, threads=None, memory=None, workdir=workdir, **reading) as opening:
        from comincut.api.loading import require_cut

        loaded, _, report = opening
        require_cut(loaded, graph)
        run = simulation.simulate(
            loaded.graph,
            caches,
            algorithm=algorithm,
            trees=trees,
            seed=seed,
            workdir=workdir,
            report=report,
            processors=processors or 1,
        )
    value = _decimal_text(run.value, loaded.decimals)
    if loaded.real_weights is not None:
        note(["the weights were rounded for this run, so it gives no value; solve does"])
        value = ""
    if csv == STDOUT:
        write_rows(rows_of(str(graph), run, value), sys.stdout)
        return
    if csv is not None:
        with atomic_text(csv) as file:
            write_rows(rows_of(str(graph), run, value), file)
    _show(run, value, with_span=processors is not None)


def warn_unless_tall(caches: Iterable[Cache]) -> None:
    for M, B in sorted({(cache.M, cache.B) for cache in caches if not cache.is_tall}):
        say(
            f"Warning: M = {size_text(M)} is not a tall cache for B = {size_text(B)}. The bound "
            f"assumes M >= B^2 in words, which is {size_text(B * B // WORD)} here."
        )


def _decimal_text(value: int, decimals: int) -> str:
    return f"{Decimal(value).scaleb(-decimals).normalize():f}"


def _show(run: Simulation, value: str, with_span: bool) -> None:
    searched = f", {counted(run.trees, 'tree')}" if run.trees else ""
    show_fields(
        {
            "cut": value or "not given",
            "graph": size_of_graph(run.n, run.m),
            "algorithm": run.algorithm + searched,
            "working set": in_bytes(run.working_set),
        }
    )
    for cache in run.caches:
        click.echo(f"\nM = {size_text(cache.M)}, B = {size_text(cache.B)}, {cache.policy}")
        click.echo(stage_table(run, cache, with_span))
