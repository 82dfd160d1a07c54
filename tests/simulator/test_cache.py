import pytest

from comincut.errors import InputError
from comincut.simulator.cache import Cache


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((4096, 48), "power of two"),
        ((4096, 4), "B is 4"),
        ((0, 64), "M is 0"),
        ((4096.0, 64), "whole number"),
        ((1 << 70, 64), "whole number"),
        ((32, 64), "cannot hold one block"),
        ((4096, 64, "fifo"), "not one of opt, lru"),
    ],
)
def test_an_impossible_cache_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Cache(*arguments)
