"""Where a graph comes from, for the errors and notices that point back at it."""

from dataclasses import dataclass, field

from comincut.errors import InputError

_LONGEST_QUOTE = 40


@dataclass
class Origin:
    """A source's name, what its places are called, and what its reader had to say.

    >>> print(Origin("roads.csv").error("weight -3 is negative", 812))
    roads.csv line 812: weight -3 is negative
    """

    name: str
    unit: str = "line"
    notices: list[str] = field(default_factory=list)

    def error(self, problem: str, place: int | None = None) -> InputError:
        where = self.name if place is None else f"{self.name} {self.unit} {place}"
        return InputError(f"{where}: {problem}")

    def notice(self, remark: str) -> None:
        if remark not in self.notices:
            self.notices.append(remark)


def quote(text: object) -> str:
    """Part of a file as it may stand in a message: short, and with no control characters."""
    if not isinstance(text, str):
        return str(text)
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
