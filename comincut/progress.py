"""What a running solve tells its caller. The library itself prints nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Progress:
    """The step under way, such as ``"searching"``, and how far it is, where that is known."""

    step: str
    done: int = 0
    total: int | None = None


Report: TypeAlias = Callable[[Progress], None]


def ignore(_: Progress) -> None:
    """The report that goes nowhere."""
