"""What a running solve tells its caller. The library itself prints nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Progress:
    """The step under way, such as ``"searching"``, and how far it is, where that is known.

    Once solving has begun, the minimum cut is known to lie from `lower_bound` to `best`, in the
    input's own weights. While trees are searched, `total` and `seconds_left` are estimates.
    """

    step: str
    done: int = 0
    total: int | None = None
    best: int | float | None = None
    lower_bound: int | float | None = None
    seconds_left: float | None = None


Report: TypeAlias = Callable[[Progress], None]


def ignore(_: Progress) -> None:
    """The report that goes nowhere."""
