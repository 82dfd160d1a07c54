"""The options that several commands share. Each has the name of a keyword of `min_cut`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, get_args

import click

from comincut.cli.outputs import STDOUT
from comincut.errors import InputError
from comincut.io.options import DecimalMark, Delimiter, Duplicates, Format
from comincut.io.streams.file_names import is_pattern, split_member
from comincut.options import Engine, Packing
from comincut.sizes import parse_size

Command = TypeVar("Command", bound=Callable[..., Any])


class _Output(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return STDOUT if value == "-" else super().convert(value, param, ctx)


class _Input(click.Path):
    """A path that must exist, unless it is a pattern or names a member of an archive."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if is_pattern(path := Path(value)) or split_member(path)[1] is not None:
            return path
        return super().convert(value, param, ctx)


INPUT = _Input(exists=True, allow_dash=True, path_type=Path)
OUTPUT = _Output(dir_okay=False, readable=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


def size(text: str) -> int:
    """The type of an option that is a number of bytes, with or without a unit."""
    try:
        return parse_size(text)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


def _together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def folder_option(contents: str) -> Callable[[Command], Command]:
    """``-o DIR``, for a command that writes several files."""
    text = f"The folder for {contents}."
    return click.option("-o", "--output", type=FOLDER, metavar="DIR", required=True, help=text)


json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, not a summary.")

seed_option = click.option(
    "--seed", type=int, default=0, show_default=True, help="The same seed gives the same result."
)

workdir_option = click.option(
    "--workdir",
    type=FOLDER,
    metavar="DIR",
    help="The folder for scratch space.  [default: $COMINCUT_WORKDIR or /var/tmp]",
)

reading_options = _together(
    click.option(
        "--format",
        type=click.Choice(get_args(Format)),
        metavar="NAME",
        help=f"The input's format: {', '.join(get_args(Format))}.  "
        "[default: from its content and name]",
    ),
    click.option(
        "--columns",
        metavar="SOURCE,TARGET[,WEIGHT]",
        help="The columns to read, by name or by position from 1.",
    ),
    click.option(
        "--duplicates",
        type=click.Choice(get_args(Duplicates)),
        help="How to merge a repeated pair.  [default: once, if its weights are equal]",
    ),
    click.option("--unweighted", is_flag=True, help="Ignore the weights."),
    click.option(
        "--decimal",
        type=click.Choice(get_args(DecimalMark)),
        help="The decimal mark of the weights, where the file leaves it open.",
    ),
    click.option(
        "--delimiter",
        type=click.Choice(get_args(Delimiter)),
        metavar="MARK",
        help="What separates an edge list's fields: one of , ; | tab space.",
    ),
    click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1250."),
)

selecting_options = _together(
    click.option("--largest-component", is_flag=True, help="Keep only the largest component."),
    click.option(
        "--k-core",
        type=click.IntRange(min=0),
        metavar="K",
        help="Keep only the largest component of the K-core.",
    ),
)

machine_options = _together(
    click.option(
        "--threads",
        type=click.IntRange(min=1),
        metavar="N",
        help="Threads to use.  [default: one for each core]",
    ),
    click.option(
        "--memory",
        type=size,
        metavar="SIZE",
        help="The memory to plan for, such as 4GiB.  [default: what is available]",
    ),
    workdir_option,
)

solving_options = _together(
    click.option(
        "--balanced",
        is_flag=True,
        help="Of all minimum cuts, take one whose smaller side has the most vertices.",
    ),
    seed_option,
    click.option(
        "--engine",
        type=click.Choice(get_args(Engine)),
        default="auto",
        help="auto is semi-external if the per-vertex arrays fit in memory.  [default: auto]",
    ),
    click.option(
        "--no-reduce",
        "reduce",
        is_flag=True,
        flag_value=False,
        default=True,
        help="Skip the exact reductions before the search.",
    ),
    click.option(
        "--packing",
        type=click.Choice(get_args(Packing)),
        default="auto",
        help="certified proves the cut; sampled is quicker for heavy cuts.  [default: auto]",
    ),
    click.option(
        "--failure-probability",
        type=float,
        metavar="P",
        help="The risk that a sampled packing may take.  [default: min(1e-6, 1/n)]",
    ),
)
