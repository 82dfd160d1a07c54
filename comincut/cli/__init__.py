"""The `comincut` command. Each subcommand has a file, and imports the solver only when it runs."""

import atexit
import gc
import os
import signal
import sys
from importlib import import_module
from typing import Any

import click

from comincut.cli.console import harmless
from comincut.errors import ComincutError
from comincut.version import __version__

_COMMANDS = (
    "solve",
    "cactus",
    "clusters",
    "verify",
    "info",
    "convert",
    "generate",
    "batch",
    "plot",
    "simulate",
    "experiment",
)


class _Commands(click.Group):
    """Loads each command on demand, and turns its failures into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        return getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # Python flushes stdout once more as it exits, and would complain then.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(128 + signal.SIGPIPE)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(128 + signal.SIGINT)
        except click.UsageError as error:
            vars(error)["message"] = harmless(error.message)  # it may quote an argument
            raise
        except ComincutError as error:
            details = map(harmless, getattr(error, "__notes__", ()))
            raise click.ClickException("\n  ".join([harmless(str(error)), *details])) from None
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(harmless(f"{place}{error.strerror or error}")) from None
        except MemoryError:
            raise click.ClickException("out of memory; try fewer --threads") from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="comincut")
def main() -> None:
    """The exact global minimum cut of an undirected weighted graph, out of core.

    Start with `comincut solve GRAPH`. Every command takes --help.
    """
    # Nothing here multiplies matrices, and OpenBLAS would reserve heap for a thread on each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Numba's import and compiler make many objects and little garbage.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # or the interpreter searches them all several times as it ends
