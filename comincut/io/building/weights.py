"""Turning a source's weights into the integers that the solver works on."""

import math
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.graphs.graph import MAX_TOTAL_WEIGHT, WEIGHT
from comincut.io.building.listing import Listing
from comincut.io.origin import Origin
from comincut.primitives.pieces import first_true
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import Column, Table
from comincut.storage.workspace import Workspace

MAX_DECIMALS = 22  # 10^22 is the last power of ten that a float holds exactly
_EXACT_BELOW = 1e15  # a float tells apart all decimals of 15 digits
_WAY_OUT = "use --unweighted to ignore weights"


def checked(weights: NDArray[Any], places: Column, origin: Origin) -> NDArray[Any]:
    """The weights as 64-bit integers or floats. Refuses those that no edge can have."""
    if weights.dtype.kind not in "biuf":
        raise origin.error(f"the weights are not real numbers; {_WAY_OUT}")
    real = weights.dtype.kind == "f"
    if real and weights.dtype.itemsize < 8:
        weights = weights.astype(str)  # a 32-bit 0.1 stands for 0.1, not for 0.10000000149
    if real and weights.dtype != np.float64:
        with np.errstate(all="ignore"):
            weights = weights.astype(np.float64)
    limit = sys.float_info.max if real else np.int64(MAX_TOTAL_WEIGHT)
    if (bad := first_true(~((weights >= 0) & (weights <= limit)))) is not None:
        raise origin.error(f"{_fault(weights[bad].item())}; {_WAY_OUT}", places[bad])
    return np.abs(weights) if real else weights.astype(np.int64, copy=False)  # no -0.0


def _fault(weight: float) -> str:
    if weight < 0:
        return f"weight {weight} is negative"
    if math.isnan(weight):
        return "the weight is NaN or missing"
    return "the weight is infinite" if math.isinf(weight) else too_heavy(f"weight {weight}")


def too_heavy(subject: str) -> str:
    return f"{subject} would overflow: integer weights may add up to {MAX_TOTAL_WEIGHT:,} at most"


def common_decimals(listing: Listing) -> int | None:
    """The fewest decimal places that hold every weight, if the weights then fit the solver."""
    if not listing.real:
        return 0
    decimals, total = 0, 0.0
    for batch in listing:
        if (parts := _as_decimals(batch.weights)) is None:
            return None
        decimals = max(decimals, int(parts[1].max()))
        total += float(batch.weights.sum(dtype=np.float64))
    return decimals if total * 10.0**decimals < MAX_TOTAL_WEIGHT * (1 - 1e-9) else None


def to_words(weights: NDArray[Any], decimals: int | None) -> Column:
    """The weights times ``10 ** decimals``. With no such scale, their bits, which sort alike."""
    if decimals is None:
        return weights.astype(np.float64).view(np.int64)
    if decimals == 0:
        return weights.astype(np.int64, copy=False)
    digits, places = _as_decimals(weights) or (weights, 0)
    return digits * 10 ** (decimals - places)  # only a weight of 0 meets a power that overflows


def _as_decimals(weights: NDArray[Any]) -> tuple[Column, Column] | None:
    """Each weight as its digits and its number of decimal places, if each is a short decimal."""
    if weights.dtype.kind != "f":
        return weights, np.zeros(len(weights), np.int64)
    digits, places = np.empty((2, len(weights)), np.int64)
    return (digits, places) if _find_digits(weights, digits, places) else None


@kernel
def _find_digits(weights: NDArray[np.float64], digits: Column, places: Column) -> bool:
    for i in range(len(weights)):
        weight, place, power = weights[at(i)], 0, 1.0
        while np.rint(weight * power) / power != weight and place <= MAX_DECIMALS:
            place, power = place + 1, 10 * power
        scaled = np.rint(weight * power)
        if place > MAX_DECIMALS or scaled >= (_EXACT_BELOW if place else 2.0**53):
            return False
        digits[at(i)], places[at(i)] = scaled, place
    return True


def split_off_reals(edges: Table, origin: Origin, work: Workspace) -> NDArray[np.float64]:
    """Move floats out of the WEIGHT field, and leave roughly proportional integers there."""
    reals = work.array((len(edges),), np.float64)
    total = _copy_out(edges.view(np.float64), reals)
    if not math.isfinite(total):
        raise origin.error(f"the sum of the weights would overflow a 64-bit float; {_WAY_OUT}")
    _apportion(reals, total, edges)
    return reals


@kernel
def _copy_out(edges: NDArray[np.float64], reals: NDArray[np.float64]) -> float:
    total = 0.0
    for i in range(len(edges)):
        reals[at(i)] = edges[at(i), WEIGHT]
        total += reals[at(i)]
    return total


@kernel
def _apportion(reals: NDArray[np.float64], total: float, edges: Table) -> None:
    for i in range(len(edges)):
        edges[at(i), WEIGHT] = max(1.0, reals[at(i)] / total * (MAX_TOTAL_WEIGHT // 2))
