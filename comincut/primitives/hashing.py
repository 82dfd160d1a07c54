"""Random bits as a function of a seed and a position, the same in whichever thread asks."""

import hashlib

import numpy as np

from comincut.runtime.kernels import inline

_GOLDEN = 0x9E3779B97F4A7C15


def subseed(seed: int, *purpose: object) -> int:
    """An independent 63-bit seed for each purpose.

    >>> subseed(1, "tree", 2) == subseed(1, "tree", 2) != subseed(1, "tree", 3)
    True
    """
    digest = hashlib.blake2b(" ".join(map(str, (seed, *purpose))).encode(), digest_size=8)
    return int.from_bytes(digest.digest(), "little") >> 1


@inline
def random_bits(seed: int, position: int) -> int:
    """63 bits from that position of the SplitMix64 stream that starts at `seed`."""
    bits = np.uint64(seed) + np.uint64(position) * np.uint64(_GOLDEN)
    bits = (bits ^ bits >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ bits >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.int64((bits ^ bits >> np.uint64(31)) >> np.uint64(1))  # type: ignore[return-value]


@inline
def random_share(seed: int, position: int) -> float:
    """A uniform number above 0 and at most 1."""
    return ((random_bits(seed, position) >> 10) + 1) * 2.0**-53
