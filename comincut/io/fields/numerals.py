"""The numbers in text fields."""

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.strings import Bytes, Texts
from comincut.io.building.weights import MAX_DECIMALS, too_heavy
from comincut.io.origin import Origin, quote
from comincut.primitives.pieces import first_true
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import LARGEST, Column

# An integer as Python prints it; another integer, such as 007; a decimal; one that is too long for
# the kernel to round correctly; anything else.
PLAIN, PADDED, DECIMAL, LONG, OTHER = range(5)

_PLUS, _MINUS, _ZERO, _NINE, _SMALL_E = b"+-09e"
_TO_LOWER = 0x20
_POWERS = np.array([float(10**power) for power in range(MAX_DECIMALS + 1)])
_COUNT = re.compile(r"\+?[0-9]{1,40}")
_FORTRAN = re.compile(
    r"([+-]?[0-9]*\.[0-9]+|[+-]?[0-9]+\.)[dD]([+-]?[0-9]+)|([0-9]+)[dD]([+-][0-9]+)"
)
_SPECIAL = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)


class Numerals(NamedTuple):
    """Each field's kind. `values` has an integer itself, and a DECIMAL as the bits of a float."""

    kinds: Bytes
    values: Column


def parse(fields: Texts, indices: Column, mark: str = ".") -> Numerals:
    """
    >>> parse(Texts.of(["7", "007", "0.5", "x"]), np.arange(4)).kinds.tolist()
    [0, 1, 2, 4]
    """
    kinds, values = np.empty(len(indices), np.uint8), np.empty(len(indices), np.int64)
    floats = values.view(np.float64)
    _parse(fields.data, fields.offsets, indices, ord(mark), _POWERS, kinds, values, floats)
    return Numerals(kinds, values)


def vertex_numbers(fields: Texts, indices: Column, lines: Column, origin: Origin) -> Column:
    """Fields that must be integers. They are spread evenly over `lines`."""
    kinds, values = parse(fields, indices)
    if (bad := first_true(kinds > PADDED)) is not None:
        line = lines[bad * len(lines) // len(indices)]
        raise origin.error(f"{quote(fields[indices[bad]])} is not a vertex number", line)
    return values


def weight_values(
    fields: Texts, indices: Column, lines: Column, origin: Origin, mark: str = "."
) -> NDArray[Any]:
    """Fields that must be numbers: as integers if all are, else as correctly rounded floats.

    >>> weight_values(Texts.of(["2", "1.5D+01"]), np.arange(2), np.arange(2), Origin("")).tolist()
    [2.0, 15.0]
    """
    kinds, values = parse(fields, indices, mark)
    if kinds.max(initial=PLAIN) <= PADDED:
        return values
    weights = np.where(kinds == DECIMAL, values.view(np.float64), values)
    slow = np.flatnonzero(kinds >= LONG)
    cells = fields.take(indices[slow]).tolist()
    for i in np.flatnonzero(kinds[slow] == OTHER):
        if fortran := _FORTRAN.fullmatch(cells[i]):
            cells[i] = f"{fortran[1] or fortran[3]}e{fortran[2] or fortran[4]}"
        elif not _SPECIAL.fullmatch(cells[i]):
            problem = f"weight {quote(cells[i])} is not a number" if cells[i] else "no weight"
            raise origin.error(f"{problem}; use --unweighted to ignore weights", lines[slow[i]])
    weights[slow] = [float(cell.replace(mark, ".")) for cell in cells]
    for i in np.flatnonzero((weights[slow] == 0) | (weights[slow] >= 2.0**63)):
        if cells[i].lstrip("+").isdigit():
            raise origin.error(too_heavy(f"weight {quote(cells[i])}"), lines[slow[i]])
        if weights[slow[i]] == 0 and re.match(r"[^eE]*[1-9]", cells[i]):
            raise origin.error(f"weight {quote(cells[i])} is too small for a float", lines[slow[i]])
    return weights


def counts(cells: list[str]) -> list[int] | None:
    """The cells of a header as numbers, if all are integers of 0 or more."""
    return [int(cell) for cell in cells] if all(map(_COUNT.fullmatch, cells)) else None


@inline
def _digits(data: Bytes, i: int, stop: int, value: int) -> tuple[int, int]:
    """Append the digits from `i` on to `value`, which becomes -1 if it overflows."""
    while i < stop and _ZERO <= data[at(i)] <= _NINE:
        digit = data[at(i)] - _ZERO
        fits = 0 <= value < LARGEST // 10 or (value == LARGEST // 10 and digit <= LARGEST % 10)
        value = value * 10 + digit if fits else -1
        i += 1
    return i, value


@inline
def _sign(data: Bytes, i: int, stop: int) -> tuple[int, int]:
    if i < stop and (data[at(i)] == _PLUS or data[at(i)] == _MINUS):
        return i + 1, 1 if data[at(i)] == _PLUS else -1
    return i, 1


@kernel
def _parse(
    data: Bytes,
    offsets: Column,
    indices: Column,
    mark: int,
    powers: NDArray[np.float64],
    kinds: Bytes,
    values: Column,
    floats: NDArray[np.float64],
) -> None:
    for k in range(len(indices)):
        start, stop = offsets[at(indices[k])], offsets[at(indices[k] + 1)]
        first, sign = _sign(data, start, stop)
        i, value = _digits(data, first, stop, 0)
        digits, exponent = i - first, 0
        values[k] = sign * value
        if i == stop and digits and value >= 0:
            plain = stop - start == 1 or (data[at(first)] != _ZERO and data[at(start)] != _PLUS)
            kinds[k] = PLAIN if plain else PADDED
            continue
        if i < stop and data[at(i)] == mark:
            point = i + 1
            i, value = _digits(data, point, stop, value)
            digits, exponent = digits + i - point, point - i
        if digits and i < stop and data[at(i)] | _TO_LOWER == _SMALL_E:
            first, direction = _sign(data, i + 1, stop)
            i, power = _digits(data, first, stop, 0)
            digits *= i > first
            exponent += direction * (power if 0 <= power < 1 << 40 else 1 << 40)
        if i < stop or not digits:
            kinds[k] = OTHER
        elif not 0 <= value <= 2**53 or abs(exponent) >= len(powers):
            kinds[k] = LONG
        else:  # both operands are exact, so the one rounding is the right one
            scale = powers[abs(exponent)]
            floats[k] = sign * (value * scale if exponent > 0 else value / scale)
            kinds[k] = DECIMAL
