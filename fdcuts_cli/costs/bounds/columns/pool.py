"""The stable sets met so far, which are tried in every colour before any search.

In each colour a set counts without its vertices of negative weight. Colours with similar costs have
similar heavy sets, and a dense graph has few maximal sets at all, so the pool holds most columns.
"""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel


class Gains(NamedTuple):
    """By how much sets outweigh capacities: each colour's best set, and each set's best colour."""

    of_color: Array
    best_set: Array
    of_set: Array
    best_color: Array


@kernel
def _scan(starts: Array, members: Array, weights: Array, capacities: Array, gains: Gains) -> None:
    totals = np.empty(len(capacities))
    of_color, best_set, of_set, best_color = gains
    for i in range(len(starts) - 1):
        for k in range(len(totals)):
            totals[k] = -capacities[k]
        for j in range(starts[i], starts[i + 1]):
            v = members[j]
            for k in range(len(totals)):
                totals[k] += weights[v, k]
        most, where = -np.inf, 0
        for k in range(len(totals)):
            if totals[k] > of_color[k]:
                of_color[k], best_set[k] = totals[k], i
            if totals[k] > most:
                most, where = totals[k], k
        of_set[i], best_color[i] = most, where


class Pool:
    """Distinct stable sets, in the order in which they were added."""

    def __init__(self, n: int) -> None:
        self._n, self._spent = n, 0.0
        self._clear()

    def _clear(self) -> None:
        self._keys: dict[bytes, None] = {}
        self._starts, self._members = np.zeros(1, np.int64), np.zeros(0, np.int64)

    def __len__(self) -> int:
        return len(self._keys)

    def add(self, sets: Array) -> None:
        """Add the rows of flags that are new."""
        keys = (packed.tobytes() for packed in np.packbits(sets, axis=1))
        fresh = {key: i for i, key in enumerate(keys) if key not in self._keys}
        self._keys.update(dict.fromkeys(fresh))
        sets = sets[list(fresh.values())]
        self._starts = np.append(self._starts, self._starts[-1] + sets.sum(axis=1).cumsum())
        self._members = np.append(self._members, np.flatnonzero(sets) % self._n)
        self._spent += seconds_per.CALL + len(sets) * seconds_per.EDGE * 5

    def flags(self, places: Array) -> Array:
        """Return some of the sets, as rows of flags."""
        sizes = self._starts[places + 1] - self._starts[places]
        at = np.repeat(self._starts[places] - sizes.cumsum() + sizes, sizes)
        flags = np.zeros((len(places), self._n), bool)
        flags[np.arange(len(places)).repeat(sizes), self._members[at + np.arange(len(at))]] = True
        return flags

    def gains(self, weights: Array, capacities: Array, first: int = 0) -> Gains:
        """Weigh the sets from the place `first` on. `weights` has a column for each colour."""
        starts, colors = self._starts[first:], len(capacities)
        by_color = np.full(colors, -np.inf), np.zeros(colors, np.int64)
        gains = Gains(*by_color, np.zeros(len(starts) - 1), np.zeros(len(starts) - 1, np.int64))
        _scan(starts, self._members, np.ascontiguousarray(weights), capacities, gains)
        steps = (starts[-1] - starts[0] + 4 * len(starts)) * (colors + 8)
        self._spent += seconds_per.CALL + steps * seconds_per.STABLE_TABU_STEP / 2
        return gains._replace(best_set=gains.best_set + first)

    def thin(self, merits: Array) -> None:
        """Keep only the better half of the sets, if there are too many."""
        if len(self) > 4 * self._n and len(self._members) > 10_000 + self._n**2 // 3:
            kept = self.flags(np.argsort(-merits, kind="stable")[: len(self) // 2])
            self._clear()
            self.add(kept)

    def seconds(self) -> float:
        """Return the estimated seconds of the work since the last call."""
        spent, self._spent = self._spent, 0.0
        return spent
