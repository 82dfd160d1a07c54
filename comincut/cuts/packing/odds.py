"""The two probabilities behind the sampled packing's bound."""

import math
from bisect import bisect_left


def binomial_bound(trials: int, probability: float, risk: float) -> tuple[int, float]:
    """A count that Binomial(trials, probability) exceeds with at most that `risk`, and the risk.

    The risk is Chernoff's bound, in its relative-entropy form.

    >>> binomial_bound(1000, 0.1, 1e-6)[0], binomial_bound(1000, 1.0, 1e-6)
    (153, (1000, 0.0))
    """
    if probability >= 1:
        return trials, 0.0

    def above(successes: int) -> float:
        if successes >= trials:
            return 0.0
        rate = (successes + 1) / trials
        if rate <= probability:
            return 1.0
        entropy = rate * math.log(rate / probability)
        if rate < 1:
            entropy += (1 - rate) * (math.log1p(-rate) - math.log1p(-probability))
        return math.exp(-trials * entropy)

    bound = bisect_left(range(trials + 1), True, key=lambda successes: above(successes) <= risk)
    return bound, above(bound)


def draws_needed(trees: int, bad: int, risk: float) -> tuple[int, float]:
    """How many distinct trees to draw so that all are bad with at most that `risk`, and the risk.

    >>> draws_needed(4, 2, 0.01)
    (3, 0.0)
    """
    draws, all_bad = 0, 1.0
    while all_bad > risk:
        all_bad *= (bad - draws) / (trees - draws)
        draws += 1
    return draws, all_bad
