"""Where a graph comes from, for the errors and notices that point back at it."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field

from comincut.errors import InputError

_LONGEST_QUOTE = 40
_MOST_LISTED = 8


@dataclass
class Origin:
    """A source's name, what its places are called, and what its reader had to say.

    Places run on through a source's `parts`, each given by the places before it and its name.
    `form`, `ends` and `weight` say what was taken for the format, the vertices and the weight.

    >>> print(Origin("roads.csv").error("weight -3 is negative", 812))
    roads.csv line 812: weight -3 is negative
    """

    name: str
    unit: str = "line"
    notices: list[str] = field(default_factory=list)
    parts: list[tuple[int, str]] = field(default_factory=list)
    form: str = ""
    ends: str = ""
    weight: str = ""

    def error(self, problem: str, place: int | None = None) -> InputError:
        if place is None:
            return InputError(f"{self.name}: {problem}")
        where = self.at(place) if self.parts else f"{self.name} {self.at(place)}"
        return InputError(f"{where}: {problem}")

    def at(self, place: int) -> str:
        if not self.parts:
            return f"{self.unit} {place}"
        before, name = self.parts[bisect_left(self.parts, (place, "")) - 1]
        return f"{name} {self.unit} {place - before}"

    def notice(self, remark: str) -> None:
        if remark not in self.notices:
            self.notices.append(remark)

    def note_directed(self) -> None:
        self.notice("the graph is declared as directed, and was read without its directions")

    def read_as(self, weighted: bool) -> str:
        """
        >>> Origin("roads.csv", form="edge list", ends="columns 1 and 2").read_as(False)
        'edge list, columns 1 and 2, no weights'
        """
        weight = (self.weight or "with weights") if weighted else "no weights"
        form = self.form or self.name.removeprefix("the ")
        return ", ".join(filter(None, (form, self.ends, weight)))


def quote(text: object) -> str:
    """Part of a file as it may stand in a message: short, and with no control characters."""
    if not isinstance(text, str):
        return str(text)
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def listed(items: Iterable[object]) -> str:
    """The first few of some names, quoted."""
    names = list(items)
    return ", ".join(map(quote, names[:_MOST_LISTED])) + ", ..." * (len(names) > _MOST_LISTED)
