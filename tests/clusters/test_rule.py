import math

import pytest

from comincut import InputError
from comincut.clusters.rule import Rule, heaviest_failing


@pytest.mark.parametrize(
    ("rule", "value"),
    [
        *[(2, 2), (2.5, 2.5), ("1e2", 100), (".5", 0.5), (" 0 ", 0), ("n", 64), ("0.5*n", 32)],
        *[("log2", 6), ("1log10", math.log10(64)), ("LN(n)", math.log(64)), ("0.25 * sqrt", 2)],
        *[("2*n^0.5", 16), ("3 n ** 2", 3 * 4096), ("2n^0", 2)],
    ],
)
def test_forms(rule, value):
    assert Rule.parse(rule).at(64) == pytest.approx(value)


@pytest.mark.parametrize(
    "rule",
    ["", "-1", "2*", "*n", "log", "n^-1", "n^9", "1e999", "n+1", "2 3", math.nan, None, "exit()"],
)
def test_anything_else_is_refused(rule):
    with pytest.raises(InputError, match="rule"):
        Rule.parse(rule)


def test_whole_thresholds_are_not_missed_by_rounding():
    def failing(rule, size, scale=1):
        return heaviest_failing(Rule.parse(rule).scaled(scale), size)

    for k in range(1, 31):
        assert (failing("log2", 2**k - 1), failing("log2", 2**k)) == (k - 1, k)
    for k in range(1, 10):
        assert (failing("log10", 10**k - 1), failing("log10", 10**k)) == (k - 1, k)
    assert [failing(f"0.{k:02}*n", 100) for k in range(100)] == list(range(100))
    assert failing("2*n^0.3", 1024) == 16
    assert failing("0.3", 5, 10**17) == 3 * 10**16
    assert failing(2**58 + 1, 5) == 2**58 + 1
