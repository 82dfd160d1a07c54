"""Edges as their source lists them: in its order, under its names, repeats and loops included."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.building.spool import Spool
from comincut.io.building.strings import Texts
from comincut.runtime.records import LARGEST, Column
from comincut.storage.workspace import Workspace

_ABSENT = np.empty(0, np.uint8)
_MOST_HELD = 1 << 12  # edges: a first batch of integers that is no larger is not worth packing


@dataclass(frozen=True)
class Batch:
    """Edge i joins ``ends[2 * i]`` and ``ends[2 * i + 1]``, and stands at ``places[i]``."""

    ends: Column | Texts
    weights: NDArray[Any]
    places: Column
    first: int  # how many edges came before

    def __len__(self) -> int:
        return len(self.places)

    @property
    def positions(self) -> slice:
        """Where these ends stand among all the listing's."""
        return slice(2 * self.first, 2 * (self.first + len(self)))

    def labels(self) -> Texts:
        return self.ends if isinstance(self.ends, Texts) else Texts.of(self.ends.tolist())


class Listing:
    """All the batches of a source, in scratch space. `lowest` and `highest` bound integer ids."""

    def __init__(self, work: Workspace) -> None:
        self.count = 0
        self.labelled = self.real = False
        self.lowest, self.highest = LARGEST, -LARGEST - 1
        self._spool = Spool(4, work)
        self._team = work.team
        self._held: Batch | None = None

    def append(self, batch: Batch) -> None:
        self.count += len(batch)
        self.real |= batch.weights.dtype.kind == "f"
        weights, places = batch.weights, batch.places
        if not isinstance(batch.ends, Texts):
            low, high = int(batch.ends.min()), int(batch.ends.max())
            self.lowest, self.highest = min(self.lowest, low), max(self.highest, high)
            if self.count == len(batch) <= _MOST_HELD:
                self._held = Batch(batch.ends.astype(np.int64), weights.copy(), places.copy(), 0)
                return
        if (weights == weights[0]).all():
            weights = weights[:1]
        elif weights.dtype.kind == "i":
            weights = weights.astype(np.min_scalar_type(weights.max()))
        if (np.diff(places) == 1).all():
            places = places[:1]
        if isinstance(batch.ends, Texts):
            self.labelled = True
            self._spool.append(batch.ends.offsets, batch.ends.data, weights, places)
            return
        ends = batch.ends.astype(np.int32) if -(2**31) <= low <= high < 2**31 else batch.ends
        self._spool.append(ends, _ABSENT, weights, places)

    def __iter__(self) -> Iterator[Batch]:
        return self._batches(0, self.count)

    def spread(self, task: Callable[[Batch], None]) -> None:
        """Call `task` with every batch, on all threads."""

        def run_share(start: int, stop: int) -> None:
            for batch in self._batches(start, stop):
                task(batch)

        self._team.spread(run_share, self.count)

    def _batches(self, start: int, stop: int) -> Iterator[Batch]:
        """The batches that begin in a range of edges."""
        first = len(self._held or ())
        if self._held and start == 0 < stop:
            yield self._held
        if first == self.count:
            return
        for numbers, text, weights, places in self._spool:
            count = len(numbers) // 2  # offsets have one more entry than there are ends
            if start <= first < stop:
                ends = Texts(text, numbers) if len(text) else numbers.astype(np.int64)
                if len(places) < count:
                    places = np.arange(places[0], places[0] + count)
                wide = weights if weights.dtype.kind == "f" else weights.astype(np.int64)
                yield Batch(ends, np.broadcast_to(wide, count), places, first)
            first += count
