"""Tables of figures, as Markdown that also reads well in a terminal."""

from collections.abc import Sequence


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
