"""Edges as their source lists them: in its order, under its names, repeats and loops included."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from comincut.io.spool import Spool
from comincut.io.texts import Texts
from comincut.records import LARGEST, Column
from comincut.storage.workspace import Workspace

_ABSENT = np.empty(0, np.uint8)


@dataclass(frozen=True)
class Batch:
    """Edge i joins ``ends[2 * i]`` and ``ends[2 * i + 1]``, and stands at ``places[i]``."""

    ends: Column | Texts
    weights: NDArray[Any]
    places: Column

    def __len__(self) -> int:
        return len(self.places)

    def labels(self) -> Texts:
        return self.ends if isinstance(self.ends, Texts) else Texts.of(self.ends.tolist())


class Listing:
    """All the batches of a source, in scratch space. `lowest` and `highest` bound integer ids."""

    def __init__(self, work: Workspace) -> None:
        self.count = 0
        self.labelled = self.real = False
        self.lowest, self.highest = LARGEST, -LARGEST - 1
        self._spool = Spool(4, work)

    def append(self, batch: Batch) -> None:
        self.count += len(batch)
        self.real |= batch.weights.dtype.kind == "f"
        weights, places = batch.weights, batch.places
        if (weights == weights[0]).all():
            weights = weights[:1]
        if (np.diff(places) == 1).all():
            places = places[:1]
        if isinstance(batch.ends, Texts):
            self.labelled = True
            self._spool.append(batch.ends.offsets, batch.ends.data, weights, places)
            return
        low, high = int(batch.ends.min()), int(batch.ends.max())
        self.lowest, self.highest = min(self.lowest, low), max(self.highest, high)
        ends = batch.ends.astype(np.int32) if -(2**31) <= low <= high < 2**31 else batch.ends
        self._spool.append(ends, _ABSENT, weights, places)

    def __iter__(self) -> Iterator[Batch]:
        for numbers, text, weights, places in self._spool:
            ends = Texts(text, numbers) if len(text) else numbers.astype(np.int64)
            count = len(ends) // 2
            if len(places) < count:
                places = np.arange(places[0], places[0] + count)
            yield Batch(ends, np.broadcast_to(weights, count), places)
