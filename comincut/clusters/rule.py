"""The rule that gives a cluster's threshold by its size. It is parsed, and never run as code."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TypeAlias

from comincut.errors import InputError
from comincut.runtime.kernels import formula

Threshold: TypeAlias = tuple[int, float, float]
"""A rule as kernels take it, in a graph's integer weights: a constant, a factor and an exponent."""

OUT_OF_REACH = 2**60  # more than any graph weighs, and no threshold is higher
REAL_TIE = 1 + 1e-13  # a sum of real weights must exceed a threshold by this factor

_LOGARITHM = -1.0  # in place of an exponent, for log10
_SLACK = 1 + 1e-14  # so that 0.29 * 100 is not rounded down to 28
_MOST_EXPONENT = 8

_NUMBER = r"(?:[0-9]{1,40}(?:\.[0-9]{0,40})?|\.[0-9]{1,40})(?:e[-+]?[0-9]{1,3})?"
_RULE = re.compile(
    rf"(?:(?P<factor>{_NUMBER})(?: *\*? *(?=[a-z])|$))?"
    rf"(?:(?P<name>log10|log2|ln|sqrt)(?:\(n\))?|(?P<n>n)(?: *(?:\^|\*\*) *(?P<power>{_NUMBER}))?)?"
)
_FUNCTIONS = {
    "log10": (1.0, _LOGARITHM),
    "log2": (math.log2(10), _LOGARITHM),
    "ln": (math.log(10), _LOGARITHM),
    "sqrt": (1.0, 0.5),
}


@dataclass(frozen=True)
class Rule:
    """`factor` times a power or the logarithm of the size. It never falls as the size grows.

    >>> Rule.parse("log10").at(1000), Rule.parse("0.5*n").at(7), Rule.parse(2).at(7)
    (3.0, 3.5, 2.0)
    """

    factor: Fraction
    exponent: float

    @staticmethod
    def parse(given: object) -> "Rule":
        """Raises `InputError` for anything but a number or one of the documented forms."""
        return Rule._from_text(str(given).strip())

    @staticmethod
    @lru_cache(16)
    def _from_text(text: str) -> "Rule":
        match = _RULE.fullmatch(text.lower())
        if not text or match is None:
            raise InputError(
                f"{text[:60]!r} is not a rule; give a number from 0 up, or a form such as "
                "log10, log2, 0.2*sqrt, 0.5*n or 2*n^0.3"
            )
        power = float(match["power"] or 1) if match["n"] else 0.0
        multiple, exponent = _FUNCTIONS.get(match["name"], (1.0, power))
        factor = Fraction(match["factor"] or 1)
        if exponent > _MOST_EXPONENT or factor > 10**200:
            raise InputError(f"the rule {text!r} has a factor above 1e200 or an exponent above 8")
        return Rule(factor * Fraction(multiple), exponent)

    def at(self, size: int) -> float:
        """The threshold for so many vertices, in the input's own weights."""
        return float(self.factor) * _growth(self.exponent, size)

    def scaled(self, scale: Fraction | int) -> Threshold:
        """The rule for a graph whose integer weights are `scale` times the input's."""
        return (self if scale == 1 else Rule(self.factor * scale, self.exponent))._threshold

    @cached_property
    def _threshold(self) -> Threshold:
        factor = min(self.factor, Fraction(4 * OUT_OF_REACH))
        if self.exponent:
            return 0, float(factor) * _SLACK, self.exponent
        return constant(min(math.floor(factor), OUT_OF_REACH))


def constant(limit: int) -> Threshold:
    return limit, 0.0, 0.0


@formula
def heaviest_failing(threshold: Threshold, size: int) -> int:
    """The heaviest cut that a cluster of so many vertices must not have.

    >>> heaviest_failing(Rule.parse("0.29*n").scaled(1), 100)
    29
    """
    fixed, factor, exponent = threshold
    return fixed + int(min(factor * _growth(exponent, size), OUT_OF_REACH))


@formula
def is_constant(threshold: Threshold) -> bool:
    return not threshold[1]


@formula
def _growth(exponent: float, size: int) -> float:
    return math.log10(max(size, 1)) if exponent == _LOGARITHM else math.pow(size, exponent)
