"""Estimates the bound of some duals by tabu search, and picks new columns from the sets met."""

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.algorithms.stable.tabu import heavy_stable_sets
from fdcuts_cli.costs.bounds.columns.case import Case
from fdcuts_cli.costs.bounds.columns.master import EPSILON, Master
from fdcuts_cli.costs.bounds.columns.pool import Pool
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_LEAST_SETS, _MOST_SETS = 40, 30
"""The least sets that a tabu search looks for in all the colours, and the most in one."""


class Estimate:
    """The bound of `duals`, if no stable set outweighs those met so far. It can only fall.

    `heaviest` has the best set met for each of `colors`, the leaders that can matter.
    """

    def __init__(self, case: Case, duals: Array, pool: Pool) -> None:
        self.case, self.duals, self._pool = case, duals, pool
        self.colors, weights = case.weights(duals)
        self._weights = np.maximum(weights, 0)
        self.heaviest = np.zeros((len(self.colors), case.scaled.n), bool)
        self._capacities = np.zeros(case.scaled.colors)

    @property
    def value(self) -> float:
        """The estimated bound, as a scaled cost."""
        return self.case.bound(self.duals, self._capacities)

    def meet(self, first: int = 0) -> None:
        """Take account of the pool's sets, from the place `first` on."""
        gains = self._pool.gains(self._weights, self._capacities[self.colors], first)
        heavier = gains.of_color > 0
        self.heaviest[heavier] = self._pool.flags(gains.best_set[heavier])
        self._capacities[self.colors[heavier]] += gains.of_color[heavier]

    def search(self, seconds: float, random: Array) -> Search:
        """Add the sets of a tabu search in each colour to the pool, and meet the whole pool."""
        adjacent, found = self.case.scaled.adjacent, [self.heaviest[:0]]
        busy = np.flatnonzero(self._weights.max(axis=0) > EPSILON / 100)
        n, steps = len(adjacent), 30 + len(adjacent) // 2
        affordable = int(seconds / (steps * (n + 100) * seconds_per.STABLE_TABU_STEP))
        count = min(_MOST_SETS, 1 + max(_LEAST_SETS, affordable) // max(1, len(busy)))
        for i in busy:
            sets, cost = heavy_stable_sets(adjacent, self._weights[:, i], count, steps, random)
            found.append(sets)
            yield cost - 0.8 * seconds_per.CALL
        self._pool.add(np.vstack(found))
        self.meet()
        yield self._pool.seconds() + self._weights.size * seconds_per.CELL


def add_columns(master: Master, pool: Pool) -> int:
    """Add each colour's best set and each set's best colour, where they would improve the LP."""
    colors, weights = master.case.weights(master.duals)
    gains = pool.gains(np.maximum(weights, 0), master.capacities[colors])
    by_color = np.flatnonzero(gains.of_color > EPSILON / 2)
    by_set = np.flatnonzero(gains.of_set > EPSILON / 2)
    by_set = by_set[np.argsort(-gains.of_set[by_set], kind="stable")[: 20 + master.scaled.n // 2]]
    sets = pool.flags(np.append(gains.best_set[by_color], by_set))
    places = np.append(by_color, gains.best_color[by_set])
    pool.thin(gains.of_set)
    return master.add(sets & (weights.T[places] > -1e-9), colors[places])
