"""Sizes, times and counts as people write them. Importing this module does not load Numba."""

import math
import re
from fractions import Fraction

from comincut.errors import InputError

_PREFIXES = "kmgtp"
_SIZE = re.compile(rf"([0-9]{{1,30}}(?:\.[0-9]{{1,30}})?) *(?:([{_PREFIXES}])(i?b|i)?|b)?")
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}


def parse_size(text: str) -> int:
    """Read a size. ``KiB`` and a bare ``K`` are 1,024 bytes, and ``KB`` is 1,000.

    >>> parse_size("64"), parse_size("1.5 KiB"), parse_size("2k"), parse_size("2MB")
    (64, 1536, 2048, 2000000)
    """
    match = _SIZE.fullmatch(text.strip().lower())
    if match is None:
        raise InputError(f"{text!r} is not a size, such as 512, 256KiB or 1.5GiB")
    number, prefix, suffix = match.groups()
    power = _PREFIXES.index(prefix) + 1 if prefix else 0
    return int(Fraction(number) * (1000 if suffix == "b" else 1024) ** power)


def parse_duration(time: float | str) -> float:
    """Read a time as seconds, which a bare number is.

    >>> parse_duration("90"), parse_duration("20m"), parse_duration("1.5h"), parse_duration(2)
    (90.0, 1200.0, 5400.0, 2.0)
    """
    text = str(time).strip().lower()
    number, unit = (text[:-1], text[-1]) if text[-1:] in _SECONDS else (text, "s")
    try:
        seconds = float(number) * _SECONDS[unit]
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise InputError(f"{time!r} is not a time, such as 90s, 20m or 8h")
    return seconds


def in_bytes(size: int) -> str:
    """A size rounded for people.

    >>> in_bytes(900), in_bytes(3 << 29)
    ('900 B', '1.5 GiB')
    """
    power = min(max(size.bit_length() - 1, 0) // 10, len(_PREFIXES))
    return f"{size / 1024**power:.1f} {_PREFIXES[power - 1].upper()}iB" if power else f"{size} B"


def counted(count: int, singular: str, plural: str | None = None) -> str:
    """A count with its noun.

    >>> counted(1, "edge"), counted(2000, "vertex", "vertices")
    ('1 edge', '2,000 vertices')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"
