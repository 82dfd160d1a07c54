"""Tables of figures, as Markdown that also reads well in a terminal."""

from collections.abc import Sequence

from comincut.simulator.cache import Cache
from comincut.simulator.result import Simulation


def markdown_table(lines: Sequence[Sequence[str]]) -> str:
    """A table under the heading ``lines[0]``, with all but its first column aligned right.

    >>> print(markdown_table([("stage", "misses"), ("rooting", "12")]))
    | stage   | misses |
    | ------- | -----: |
    | rooting |     12 |
    """
    first, *widths = (max(3, *map(len, column)) for column in zip(*lines, strict=True))
    rule = ["-" * first, *("-" * (width - 1) + ":" for width in widths)]
    return "\n".join(
        "| " + " | ".join((name.ljust(first), *map(str.rjust, cells, widths))) + " |"
        for name, *cells in (lines[0], rule, *lines[1:])
    )


def stage_table(run: Simulation, cache: Cache, with_span: bool) -> str:
    """What each stage of a run did in one cache."""
    lines = [
        ["stage", "accesses", "misses", "bound ratio", "write-backs", "span", "accesses / span"]
    ]
    for stage in run.stages:
        accesses, span = run.accesses(stage), run.span(stage)
        lines.append(
            [
                stage,
                f"{accesses:,}",
                f"{run.misses(cache, stage):,}",
                f"{run.bound_ratio(cache, stage):.4f}",
                f"{run.write_backs(cache, stage):,}",
                f"{span:,}",
                f"{accesses / span:.2f}" if span else "",
            ]
        )
    return markdown_table([line if with_span else line[:-2] for line in lines])
